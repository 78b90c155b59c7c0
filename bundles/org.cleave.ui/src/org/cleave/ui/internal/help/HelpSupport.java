package org.cleave.ui.internal.help;

import org.cleave.ui.internal.files.Editors;
import org.eclipse.help.IContext;
import org.eclipse.ui.help.AbstractHelpUI;

/**
 * Answers F1 and the Help menu in Cleave's own workbench, which has no help server. Only that
 * product declares it, so another Eclipse keeps its own help system.
 */
public final class HelpSupport extends AbstractHelpUI {
  @Override
  public void displayHelp() {
    ManualView.open(Editors.page(), "eclipse.md");
  }

  @Override
  public void displayDynamicHelp() {
    ManualHandler.open(Editors.page());
  }

  @Override
  public void displaySearch() {
    ManualView.open(Editors.page(), "").ifPresent(view -> view.search().setFocus());
  }

  @Override
  public void displayContext(IContext context, int x, int y) {
    displayDynamicHelp();
  }

  @Override
  public void displayHelpResource(String href) {
    displayHelp();
  }

  @Override
  public boolean isContextHelpDisplayed() {
    return false;
  }
}
