package org.cleave.ui.internal;

import java.util.stream.Stream;
import org.cleave.ui.internal.view.ContributionsView;
import org.cleave.ui.internal.view.SolverView;
import org.eclipse.core.runtime.IProduct;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** Files on the left, the model in the middle, and its search on the right. */
public final class Perspective implements IPerspectiveFactory {
  public static final String ID = "org.cleave.ui.perspective";
  private static final String PRODUCT_ID = "org.cleave.ui.product";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    layout.createFolder("solver", IPageLayout.RIGHT, 0.48f, editors).addView(SolverView.ID);
    IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.72f, editors);
    bottom.addView(IPageLayout.ID_PROBLEM_VIEW);
    bottom.addView(ContributionsView.ID);
    bottom.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
    layout
        .createFolder("files", IPageLayout.LEFT, 0.27f, editors)
        .addView(IPageLayout.ID_PROJECT_EXPLORER);
    Stream.of(
            SolverView.ID,
            ContributionsView.ID,
            IPageLayout.ID_PROJECT_EXPLORER,
            IPageLayout.ID_PROBLEM_VIEW,
            IPageLayout.ID_PROGRESS_VIEW)
        .forEach(layout::addShowViewShortcut);
    layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.project");
    layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.file");
    layout.addPerspectiveShortcut(ID);
    IProduct product = Platform.getProduct();
    if (product != null && product.getId().equals(PRODUCT_ID)) {
      Display.getCurrent().asyncExec(Perspective::widenWindow);
    }
  }

  /** A new workbench window is too small for a model and its search side by side. */
  private static void widenWindow() {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
    if (window == null) {
      return;
    }
    Shell shell = window.getShell();
    Rectangle screen = shell.getMonitor().getClientArea();
    int width = Math.min(screen.width, 1600);
    int height = Math.min(screen.height, 1000);
    if (shell.getSize().x < width && !shell.getMaximized()) {
      int left = screen.x + (screen.width - width) / 2;
      shell.setBounds(left, screen.y + (screen.height - height) / 2, width, height);
    }
  }
}
