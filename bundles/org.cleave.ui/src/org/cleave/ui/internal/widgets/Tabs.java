package org.cleave.ui.internal.widgets;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabFolder2Listener;
import org.eclipse.swt.custom.CTabFolderEvent;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** Tabs in a fixed order, each of which can be left out for a while. */
public final class Tabs {
  private final CTabFolder folder;
  private final Map<Control, String> titles = new LinkedHashMap<>();

  public Tabs(Composite parent) {
    folder = new CTabFolder(parent, SWT.FLAT);
  }

  /** Returns the parent of the panes. */
  public CTabFolder folder() {
    return folder;
  }

  public <C extends Control> C add(String title, C pane) {
    titles.put(pane, title);
    setShown(pane, true);
    return pane;
  }

  public void setTitle(Control pane, String title) {
    titles.put(pane, title);
    tabOf(pane).ifPresent(tab -> tab.setText(title));
  }

  public void setShown(Control pane, boolean isShown) {
    Optional<CTabItem> known = tabOf(pane);
    if (isShown && known.isEmpty()) {
      long position =
          titles.keySet().stream()
              .takeWhile(other -> !other.equals(pane))
              .filter(other -> tabOf(other).isPresent())
              .count();
      CTabItem tab = new CTabItem(folder, SWT.NONE, (int) position);
      tab.setText(titles.getOrDefault(pane, ""));
      tab.setControl(pane);
    } else if (!isShown && known.isPresent()) {
      known.get().setControl(null);
      known.get().dispose();
      pane.setVisible(false);
    }
  }

  /** Brings a pane to the front, unless it is left out. */
  public void reveal(Control pane) {
    tabOf(pane).ifPresent(folder::setSelection);
  }

  public Optional<Control> front() {
    return Optional.ofNullable(folder.getSelection()).map(CTabItem::getControl);
  }

  /** Tells a listener when the folder's maximize button has been toggled. */
  public void onMaximize(Runnable listener) {
    Consumer<CTabFolderEvent> toggle =
        event -> {
          folder.setMaximized(!folder.getMaximized());
          listener.run();
        };
    folder.addCTabFolder2Listener(CTabFolder2Listener.maximizeAdapter(toggle));
    folder.addCTabFolder2Listener(CTabFolder2Listener.restoreAdapter(toggle));
  }

  private Optional<CTabItem> tabOf(Control pane) {
    return Stream.of(folder.getItems()).filter(tab -> pane.equals(tab.getControl())).findFirst();
  }
}
