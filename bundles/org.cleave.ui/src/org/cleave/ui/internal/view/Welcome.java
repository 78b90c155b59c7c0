package org.cleave.ui.internal.view;

import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.Examples;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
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

/** What the Solver view shows before the first solve. */
final class Welcome extends Composite {
  Welcome(Composite parent, IWorkbenchPage page) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(16, 16).spacing(0, 12).applyTo(this);
    Panes.filling(new Label(this, SWT.NONE));
    Label logo = Panes.wide(new Label(this, SWT.CENTER));
    logo.setImage(JFaceResources.managerFor(this).create(CleavePlugin.icon("logo")));
    Label advice = Panes.wide(new Label(this, SWT.WRAP | SWT.CENTER));
    // While the workbench starts, no key is bound yet.
    Later.run(
        advice,
        () -> {
          advice.setText(
              "Open a model (.mod, .nl, .lp or .mps) and press Solve"
                  + solveKey()
                  + ".\nIts answer and its search will appear here.");
          advice.requestLayout();
        });
    Button examples = new Button(this, SWT.PUSH);
    examples.setText("Open the &Examples");
    examples.addListener(SWT.Selection, event -> Examples.open(page));
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).applyTo(examples);
    Panes.filling(new Label(this, SWT.NONE));
  }

  private static String solveKey() {
    IBindingService keys = PlatformUI.getWorkbench().getService(IBindingService.class);
    String key = keys.getBestActiveBindingFormattedFor(SolverView.SOLVE_COMMAND);
    return key == null ? "" : " (" + key + ")";
  }
}
