package org.cleave.ui.internal.view;

import java.util.Optional;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.Examples;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.keys.IBindingService;

/** What the Solver view shows while the model at hand has no run. */
final class Welcome extends Composite {
  private final Label advice;
  private final Button examples;
  private final Button others;
  private Optional<ModelFile> model = Optional.empty();

  Welcome(Composite parent, IWorkbenchPage page, Runnable onShowRuns) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(16, 16).spacing(0, 12).applyTo(this);
    Panes.filling(new Label(this, SWT.NONE));
    Label logo = Panes.wide(new Label(this, SWT.CENTER));
    logo.setImage(JFaceResources.managerFor(this).create(CleavePlugin.icon("logo")));
    advice = Panes.wide(new Label(this, SWT.WRAP | SWT.CENTER));
    // While the workbench starts, no key is bound yet.
    Later.run(advice, this::advise);
    examples = new Button(this, SWT.PUSH);
    examples.setText("Open the &Examples");
    examples.addListener(SWT.Selection, event -> Examples.open(page));
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).applyTo(examples);
    others = new Button(this, SWT.PUSH);
    others.setText("Show the Other &Runs");
    others.addListener(SWT.Selection, event -> onShowRuns.run());
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).applyTo(others);
    Panes.filling(new Label(this, SWT.NONE));
  }

  void show(Optional<ModelFile> next, boolean hasRuns) {
    Panes.setShown(examples, !hasRuns);
    Panes.setShown(others, hasRuns);
    if (!next.equals(model)) {
      model = next;
      advise();
    }
  }

  private void advise() {
    String first =
        model
            .map(file -> file.label() + " has not been solved yet. Press Solve")
            .orElse("Open a model (.mod, .nl, .lp or .mps) and press Solve");
    advice.setText(
        LegacyActionTools.escapeMnemonics(first)
            + solveKey()
            + ".\nIts answer and its search will appear here.");
    advice.requestLayout();
  }

  private static String solveKey() {
    IBindingService keys = PlatformUI.getWorkbench().getService(IBindingService.class);
    String key = keys.getBestActiveBindingFormattedFor(SolverView.SOLVE_COMMAND);
    return key == null ? "" : " (" + key + ")";
  }
}
