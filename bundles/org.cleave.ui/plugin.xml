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
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <!-- A model is run, never debugged. -->
    <perspectiveExtension targetID="org.cleave.ui.perspective">
      <hiddenToolBarItem id="org.eclipse.debug.internal.ui.actions.DebugDropDownAction"/>
      <hiddenMenuItem id="org.eclipse.debug.internal.ui.actions.DebugHistoryMenuAction"/>
      <hiddenMenuItem id="org.eclipse.debug.internal.ui.actions.DebugWithConfigurationAction"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.actions.DebugLast"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.actions.OpenDebugConfigurations"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="org.cleave.ui.views" name="Cleave"/>
    <view id="org.cleave.ui.solver" name="Solver" category="org.cleave.ui.views" icon="icons/cleave.svg" class="org.cleave.ui.internal.view.SolverView"/>
    <view id="org.cleave.ui.data" name="Data" category="org.cleave.ui.views" icon="icons/data.svg" class="org.cleave.ui.internal.data.DataView"/>
    <view id="org.cleave.ui.manual" name="Manual" category="org.cleave.ui.views" icon="icons/manual.svg" class="org.cleave.ui.internal.help.ManualView"/>
    <view id="org.cleave.ui.contributions" name="Contributions" category="org.cleave.ui.views" icon="icons/contributions.svg" class="org.cleave.ui.internal.view.ContributionsView"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.cleave.ui.preferences" name="Cleave" class="org.cleave.ui.internal.solve.SettingsPage"/>
    <page id="org.cleave.ui.templates" name="Templates" category="org.cleave.ui.preferences" class="org.cleave.ui.internal.editor.Templates"/>
  </extension>
  <extension point="org.eclipse.core.runtime.preferences">
    <initializer class="org.cleave.ui.internal.solve.Defaults"/>
  </extension>

  <!-- The editor -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.cleave.ui.model" name="Optimization Model" base-type="org.eclipse.core.runtime.text" file-extensions="lp,mps,qps"/>
    <content-type id="org.cleave.ui.ampl" name="AMPL Model or Data" base-type="org.cleave.ui.model" file-extensions="mod,dat,run"/>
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
    <reconciler contentType="org.cleave.ui.model" class="org.cleave.ui.internal.editor.CompletionOnRequest"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.cleave.ui.ampl" class="org.cleave.ui.internal.editor.Colouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.cleave.ui.ampl" class="org.cleave.ui.internal.editor.Completion"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider id="org.cleave.ui.hover" contentType="org.cleave.ui.ampl" class="org.cleave.ui.internal.editor.ModelHover"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.highlightReconcilers">
    <highlightReconciler contentType="org.cleave.ui.ampl" class="org.cleave.ui.internal.editor.Occurrences"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.cleave.ui.declarations" name="Cleave Declaration" targetId="org.eclipse.ui.genericeditor.GenericEditor" activate="true" class="org.cleave.ui.internal.editor.DeclarationLinks"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.internal.genericeditor.ExtensionBasedTextEditor" class="org.cleave.ui.internal.editor.OutlineAdapter">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.cleave.ui.nonconvex"/>
    <type name="org.cleave.ui.nonconvex.underline"/>
  </extension>
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.cleave.ui.nonconvex" label="Nonconvex Terms (Rulers)" icon="icons/nonconvex.svg" presentationLayer="3" contributesToHeader="false"
        colorPreferenceKey="cleaveNonconvexColor" colorPreferenceValue="160,110,230"
        textPreferenceKey="cleaveNonconvexInText" textPreferenceValue="false"
        verticalRulerPreferenceKey="cleaveNonconvexInRuler" verticalRulerPreferenceValue="true"
        overviewRulerPreferenceKey="cleaveNonconvexInOverview" overviewRulerPreferenceValue="true"/>
    <specification annotationType="org.cleave.ui.nonconvex.underline" label="Nonconvex Terms (Text)" presentationLayer="3" contributesToHeader="false"
        colorPreferenceKey="cleaveUnderlineColor" colorPreferenceValue="160,110,230"
        textPreferenceKey="cleaveUnderlineInText" textPreferenceValue="true"
        textStylePreferenceKey="cleaveUnderlineStyle" textStylePreferenceValue="UNDERLINE"
        verticalRulerPreferenceKey="cleaveUnderlineInRuler" verticalRulerPreferenceValue="false"
        overviewRulerPreferenceKey="cleaveUnderlineInOverview" overviewRulerPreferenceValue="false"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.cleave.ui.problem" class="org.cleave.ui.internal.editor.BoundFix"/>
    <markerResolutionGenerator markerType="org.cleave.ui.problem" class="org.cleave.ui.internal.editor.WordFix"/>
  </extension>
  <extension point="org.eclipse.ui.editors.templates">
    <contextType id="org.cleave.ui.templates.model" name="Model" class="org.eclipse.jface.text.templates.TemplateContextType"/>
    <template id="org.cleave.ui.templates.param" name="param" description="an indexed parameter" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>param ${name}{${SET}} >= 0;</pattern>
    </template>
    <template id="org.cleave.ui.templates.var" name="var" description="an indexed variable with bounds" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>var ${name}{${i} in ${SET}} >= ${lower}, &lt;= ${upper};</pattern>
    </template>
    <template id="org.cleave.ui.templates.binary" name="var" description="a yes-or-no decision" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>var ${name}{${SET}} binary;</pattern>
    </template>
    <template id="org.cleave.ui.templates.minimize" name="minimize" description="an objective" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>minimize ${cost}: sum{${i} in ${SET}} ${term};</pattern>
    </template>
    <template id="org.cleave.ui.templates.maximize" name="maximize" description="an objective" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>maximize ${profit}: sum{${i} in ${SET}} ${term};</pattern>
    </template>
    <template id="org.cleave.ui.templates.subject" name="subject" description="an indexed constraint" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>subject to ${name}{${i} in ${SET}}: ${body} &lt;= ${limit};</pattern>
    </template>
    <template id="org.cleave.ui.templates.sum" name="sum" description="a sum over a set" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>sum{${i} in ${SET}} ${term}</pattern>
    </template>
    <template id="org.cleave.ui.templates.table" name="table" description="data for a set and its parameters" contextTypeId="org.cleave.ui.templates.model" autoinsert="false">
      <pattern>param: ${SET}: ${first} ${second} :=
  ${cursor};</pattern>
    </template>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.cleave.ui.wizards" name="Cleave"/>
    <wizard id="org.cleave.ui.newModel" name="Cleave Model" category="org.cleave.ui.wizards" icon="icons/model.svg" class="org.cleave.ui.internal.editor.NewModelWizard">
      <description>A small AMPL model to start from.</description>
    </wizard>
  </extension>
  <extension id="problem" name="Model Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>

  <!-- Launching -->
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.cleave.ui.launch" name="Cleave Model" modes="run" allowCommandLine="false" allowOutputMerging="false" delegate="org.cleave.ui.internal.launch.LaunchDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.cleave.ui.launch.image" configTypeID="org.cleave.ui.launch" icon="icons/cleave.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.cleave.ui.launch.tabs" type="org.cleave.ui.launch" description="Solve a model with its data and options" class="org.cleave.ui.internal.launch.LaunchTabs"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.cleave.ui.launch.shortcut" label="Cleave Model" modes="run" icon="icons/cleave.svg" class="org.cleave.ui.internal.launch.LaunchShortcut">
      <contextualLaunch>
        <enablement>
          <with variable="selection">
            <iterate operator="or" ifEmpty="false"><reference definitionId="org.cleave.ui.isModel"/></iterate>
          </with>
        </enablement>
      </contextualLaunch>
      <configurationType id="org.cleave.ui.launch"/>
    </shortcut>
  </extension>

  <!-- Commands -->
  <extension point="org.eclipse.ui.contexts">
    <context id="org.cleave.ui.editing" name="Editing AMPL Text" parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
    <context id="org.cleave.ui.solving" name="In the Solver View" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.cleave.ui.commands" name="Cleave"/>
    <command id="org.cleave.ui.solve" name="Solve" description="Find and prove the global optimum of the model" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.SolveHandler"/>
    <command id="org.cleave.ui.solveWithCheckpoints" name="Solve with Checkpoints…" description="Solve the model and save the search as it goes" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.SolveHandler"/>
    <command id="org.cleave.ui.resume" name="Resume from Checkpoint…" description="Go on with a saved search of the model" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.SolveHandler"/>
    <command id="org.cleave.ui.configure" name="Edit Launch Configuration…" description="Choose the data, options and checkpoint of the model" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.SolveHandler"/>
    <command id="org.cleave.ui.rename" name="Rename…" description="Rename what is at the caret, in the model and its data" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.editor.RenameHandler"/>
    <command id="org.cleave.ui.comment" name="Toggle Comment" description="Turn the selected lines into comments, or back" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.editor.CommentHandler"/>
    <command id="org.cleave.ui.quickOutline" name="Quick Outline" description="Go to a declaration by typing its name" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.editor.QuickOutline"/>
    <command id="org.cleave.ui.help" name="Cleave Manual" description="Open the manual at what you are working on" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.help.ManualHandler"/>
    <command id="org.cleave.ui.cancel" name="Stop Solving" description="End the running solves, and keep their best points and bounds" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.solve.CancelHandler"/>
    <command id="org.cleave.ui.examples" name="Cleave Examples" description="Copy the example models into the workspace" categoryId="org.cleave.ui.commands" defaultHandler="org.cleave.ui.internal.Examples"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.cleave.ui.solve" icon="icons/solve.svg"/>
    <image commandId="org.cleave.ui.cancel" icon="icons/cancel.svg"/>
    <image commandId="org.cleave.ui.help" icon="icons/manual.svg"/>
    <image commandId="org.cleave.ui.configure" icon="icons/configure.svg"/>
    <image commandId="org.cleave.ui.examples" icon="icons/cleave.svg"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.cleave.ui.solve" sequence="F9" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.cleave.ui.rename" sequence="M2+M3+R" contextId="org.cleave.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.cleave.ui.quickOutline" sequence="M1+O" contextId="org.cleave.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.cleave.ui.comment" sequence="M1+/" contextId="org.cleave.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.cleave.ui.help" sequence="F1" contextId="org.cleave.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.cleave.ui.help" sequence="F1" contextId="org.cleave.ui.solving" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.cleave.ui.cancel" sequence="M2+F9" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.cleave.ui.isModel">
      <adapt type="org.eclipse.core.resources.IResource">
        <instanceof value="org.eclipse.core.resources.IFile"/>
        <or>
          <test property="org.eclipse.core.resources.name" value="*.mod"/>
          <test property="org.eclipse.core.resources.name" value="*.mod.gz"/>
          <test property="org.eclipse.core.resources.name" value="*.dat"/>
          <test property="org.eclipse.core.resources.name" value="*.run"/>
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
    <definition id="org.cleave.ui.isEditing">
      <with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.cleave.ui.editing"/></iterate></with>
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
      <command commandId="org.cleave.ui.configure"/>
      <command commandId="org.cleave.ui.solve"/>
      <command commandId="org.cleave.ui.cancel"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.cleave.ui.solver?after=additions">
      <command commandId="org.cleave.ui.configure"/>
      <command commandId="org.eclipse.ui.views.showView" label="Show Data" icon="icons/data.svg">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.cleave.ui.data"/>
      </command>
      <command commandId="org.cleave.ui.solveWithCheckpoints"/>
      <command commandId="org.cleave.ui.resume"/>
      <command commandId="org.cleave.ui.examples"/>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?after=group.edit">
      <command commandId="org.eclipse.ui.edit.text.open.hyperlink" label="Open Declaration">
        <visibleWhen><reference definitionId="org.cleave.ui.isEditing"/></visibleWhen>
      </command>
      <command commandId="org.cleave.ui.quickOutline">
        <visibleWhen><reference definitionId="org.cleave.ui.isEditing"/></visibleWhen>
      </command>
      <command commandId="org.cleave.ui.rename">
        <visibleWhen><reference definitionId="org.cleave.ui.isEditing"/></visibleWhen>
      </command>
      <command commandId="org.cleave.ui.comment">
        <visibleWhen><reference definitionId="org.cleave.ui.isEditing"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=additions">
      <command commandId="org.cleave.ui.help"/>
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
