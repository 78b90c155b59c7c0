package org.cleave.ui.internal;

import java.util.stream.Stream;
import org.cleave.ui.internal.data.DataView;
import org.cleave.ui.internal.help.ManualView;
import org.cleave.ui.internal.view.ContributionsView;
import org.cleave.ui.internal.view.SolverView;
import org.eclipse.core.runtime.IProduct;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.console.IConsoleConstants;

/** The model on the left, with its lines whole and its helpers below, and its run on the right. */
public final class Perspective implements IPerspectiveFactory {
  public static final String ID = "org.cleave.ui.perspective";
  private static final String PRODUCT_ID = "org.cleave.ui.product";

  private static final int WINDOW_WIDTH = 1700;

  /** The examples' longest line, and about so many letters for the rulers and the scroll bar. */
  private static final int EDITOR_LETTERS = 100 + 12;

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    IFolderLayout right = layout.createFolder("solver", IPageLayout.RIGHT, editorShare(), editors);
    right.addView(SolverView.ID);
    right.addView(DataView.ID);
    right.addPlaceholder(ManualView.ID);
    right.addView(ContributionsView.ID);
    IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.66f, editors);
    bottom.addView(IPageLayout.ID_PROBLEM_VIEW);
    bottom.addView(IConsoleConstants.ID_CONSOLE_VIEW);
    bottom.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
    layout
        .createFolder("files", IPageLayout.LEFT, 0.23f, "bottom")
        .addView(IPageLayout.ID_PROJECT_EXPLORER);
    layout
        .createFolder("outline", IPageLayout.LEFT, 0.32f, "bottom")
        .addView(IPageLayout.ID_OUTLINE);
    layout.addActionSet(IDebugUIConstants.LAUNCH_ACTION_SET);
    Stream.of(
            SolverView.ID,
            DataView.ID,
            ContributionsView.ID,
            ManualView.ID,
            IConsoleConstants.ID_CONSOLE_VIEW,
            IPageLayout.ID_OUTLINE,
            IPageLayout.ID_PROJECT_EXPLORER,
            IPageLayout.ID_PROBLEM_VIEW,
            IPageLayout.ID_PROGRESS_VIEW)
        .forEach(layout::addShowViewShortcut);
    layout.addNewWizardShortcut("org.cleave.ui.newModel");
    layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.project");
    layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.file");
    layout.addPerspectiveShortcut(ID);
    IProduct product = Platform.getProduct();
    if (product != null && product.getId().equals(PRODUCT_ID)) {
      Display.getCurrent().asyncExec(Perspective::widenWindow);
    }
  }

  /** On a small screen the Solver view keeps a third of the width, and long lines wrap. */
  private static float editorShare() {
    int needed =
        new PixelConverter(JFaceResources.getTextFont())
            .convertWidthInCharsToPixels(EDITOR_LETTERS);
    int window =
        Math.min(Display.getCurrent().getPrimaryMonitor().getClientArea().width, WINDOW_WIDTH);
    return Math.min(0.67f, (float) needed / window);
  }

  /** A new workbench window is too small for a model and its search side by side. */
  private static void widenWindow() {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
    if (window == null) {
      return;
    }
    Shell shell = window.getShell();
    Rectangle screen = shell.getMonitor().getClientArea();
    int width = Math.min(screen.width, WINDOW_WIDTH);
    int height = Math.min(screen.height, 1000);
    if (shell.getSize().x < width && !shell.getMaximized()) {
      int left = screen.x + (screen.width - width) / 2;
      shell.setBounds(left, screen.y + (screen.height - height) / 2, width, height);
    }
  }
}
