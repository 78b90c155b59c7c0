package org.cleave.ui.internal.widgets;

import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** The small pieces that panes are put together from. */
public final class Panes {
  private Panes() {}

  /** Returns a composite with a grid of so many columns and no margins. */
  public static Composite grid(Composite parent, int columns) {
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(6, 2).applyTo(grid);
    return grid;
  }

  /** Lets a control in a grid take the spare width, and ask for none. */
  public static <C extends Control> C wide(C control) {
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(0, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  /** Lets a control in a grid take all the spare room. */
  public static <C extends Control> C filling(C control) {
    GridDataFactory.fillDefaults().grab(true, true).hint(0, 0).applyTo(control);
    return control;
  }

  /** Shows a control in a grid, or hides it and gives its room to the others. */
  public static void setShown(Control control, boolean isShown) {
    GridData data = (GridData) control.getLayoutData();
    if (data.exclude == isShown) {
      data.exclude = !isShown;
      control.setVisible(isShown);
      control.requestLayout();
    }
  }

  /** Returns a sash whose parts stack when it is less than so many times as wide as high. */
  public static SashForm turningSash(Composite parent, double aspect) {
    SashForm sash = new SashForm(parent, SWT.SMOOTH);
    sash.addListener(
        SWT.Resize,
        event -> {
          Point size = sash.getSize();
          sash.setOrientation(size.x < aspect * size.y ? SWT.VERTICAL : SWT.HORIZONTAL);
        });
    return sash;
  }

  /** Returns a drop-down list with its first item selected. */
  public static Combo choice(Composite parent, String help, Runnable onChange, String... items) {
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    combo.setItems(items);
    combo.select(0);
    combo.setToolTipText(help);
    combo.addListener(SWT.Selection, event -> onChange.run());
    return combo;
  }

  /** Adds a button to a tool bar. Its icon lives as long as the bar. */
  public static ToolItem tool(ToolBar bar, int style, String icon, String help, Runnable action) {
    ToolItem item = new ToolItem(bar, style);
    item.setImage(JFaceResources.managerFor(bar).create(CleavePlugin.icon(icon)));
    item.setToolTipText(help);
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  /** Returns the width of so many average letters in a control's font. */
  public static int letters(Control control, int count) {
    return new PixelConverter(control).convertWidthInCharsToPixels(count);
  }

  /** Returns a menu item's action. */
  public static Action action(String text, Runnable work) {
    return new Action(text) {
      @Override
      public void run() {
        work.run();
      }
    };
  }
}
