<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Cleave" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Cleave"/>
      <property name="aboutText" value="Cleave, a global optimization solver"/>
      <property name="aboutImage" value="icons/logo.svg"/>
      <property name="windowImages" value="icons/cleave.svg,icons/logo.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.cleave.ui.perspective" name="Cleave" icon="icons/cleave.svg" class="org.cleave.ui.internal.Perspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="org.cleave.ui.views" name="Cleave"/>
    <view id="org.cleave.ui.solver" name="Solver" category="org.cleave.ui.views" icon="icons/cleave.svg" class="org.cleave.ui.internal.view.SolverView"/>
    <view id="org.cleave.ui.contributions" name="Contributions" category="org.cleave.ui.views" icon="icons/contributions.svg" class="org.cleave.ui.internal.view.ContributionsView"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.cleave.ui.preferences" name="Cleave" class="org.cleave.ui.internal.solve.SettingsPage"/>
  </extension>
  <extension point="org.eclipse.core.runtime.preferences">
    <initializer class="org.cleave.ui.internal.solve.Defaults"/>
  </extension>

  <!-- The editor -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.cleave.ui.model" name="Optimization Model" base-type="org.eclipse.core.runtime.text" file-extensions="lp,mps,qps"/>
    <content-type id="org.cleave.ui.ampl" name="AMPL Model" base-type="org.cleave.ui.model" file-extensions="mod"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.cleave.ui.model" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
    <editorContentTypeBinding contentTypeId="org.cleave.ui.ampl" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="org.cleave.ui.model" icon="icons/model.svg"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler contentType="org.cleave.ui.model" class="org.cleave.ui.internal.editor.Checker"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.cleave.ui.ampl" class="org.cleave.ui.internal.editor.Colouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.cleave.ui.ampl" class="org.cleave.ui.internal.editor.Completion"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider id="org.cleave.ui.curvature" contentType="org.cleave.ui.ampl" class="org.cleave.ui.internal.editor.CurvatureHover"/>
  </extension>
  <extension id="problem" name="Model Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>

  <!-- Commands -->
  <extension point="org.eclipse.ui.commands">
    <category id="org.cleave.ui.commands" name="Cleave"/>
    <command id="org.cleave.ui.solve" name="Solve" description="Find and prove the global optimum of the model" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.SolveHandler"/>
    <command id="org.cleave.ui.solveWithCheckpoints" name="Solve with Checkpoints…" description="Solve the model and save the search as it goes" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.SolveHandler"/>
    <command id="org.cleave.ui.resume" name="Resume from Checkpoint…" description="Go on with a saved search of the model" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.SolveHandler"/>
    <command id="org.cleave.ui.cancel" name="Stop Solving" description="End the running solves, and keep their best points and bounds" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.CancelHandler"/>
    <command id="org.cleave.ui.examples" name="Cleave Examples" description="Copy the example models into the workspace" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.Examples"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.cleave.ui.solve" icon="icons/solve.svg"/>
    <image commandId="org.cleave.ui.cancel" icon="icons/cancel.svg"/>
    <image commandId="org.cleave.ui.examples" icon="icons/cleave.svg"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.cleave.ui.solve" sequence="F9" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.cleave.ui.cancel" sequence="M2+F9" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.cleave.ui.isModel">
      <adapt type="org.eclipse.core.resources.IResource">
        <instanceof value="org.eclipse.core.resources.IFile"/>
        <or>
          <test property="org.eclipse.core.resources.name" value="*.mod"/>
          <test property="org.eclipse.core.resources.name" value="*.mod.gz"/>
          <test property="org.eclipse.core.resources.name" value="*.nl"/>
          <test property="org.eclipse.core.resources.name" value="*.nl.gz"/>
          <test property="org.eclipse.core.resources.name" value="*.lp"/>
          <test property="org.eclipse.core.resources.name" value="*.lp.gz"/>
          <test property="org.eclipse.core.resources.name" value="*.mps"/>
          <test property="org.eclipse.core.resources.name" value="*.mps.gz"/>
          <test property="org.eclipse.core.resources.name" value="*.qps"/>
          <test property="org.eclipse.core.resources.name" value="*.qps.gz"/>
        </or>
      </adapt>
    </definition>
    <definition id="org.cleave.ui.isAtWork">
      <or>
        <with variable="activeWorkbenchWindow.activePerspective"><equals value="org.cleave.ui.perspective"/></with>
        <with variable="activeEditorInput"><reference definitionId="org.cleave.ui.isModel"/></with>
      </or>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.cleave.ui.toolbar" label="Cleave">
        <command commandId="org.cleave.ui.solve" mode="FORCE_TEXT">
          <visibleWhen><reference definitionId="org.cleave.ui.isAtWork"/></visibleWhen>
        </command>
        <command commandId="org.cleave.ui.cancel">
          <visibleWhen><reference definitionId="org.cleave.ui.isAtWork"/></visibleWhen>
        </command>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.cleave.ui.solver">
      <command commandId="org.cleave.ui.solve"/>
      <command commandId="org.cleave.ui.cancel"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cleave.ui.solver?after=additions">
      <command commandId="org.cleave.ui.solveWithCheckpoints"/>
      <command commandId="org.cleave.ui.resume"/>
      <command commandId="org.cleave.ui.examples"/>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=additions">
      <command commandId="org.cleave.ui.examples"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <command commandId="org.cleave.ui.solve">
        <visibleWhen>
          <or>
            <with variable="activeMenuSelection">
              <iterate operator="or" ifEmpty="false"><reference definitionId="org.cleave.ui.isModel"/></iterate>
            </with>
            <with variable="activeMenuEditorInput">
              <iterate operator="or" ifEmpty="false"><reference definitionId="org.cleave.ui.isModel"/></iterate>
            </with>
          </or>
        </visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
