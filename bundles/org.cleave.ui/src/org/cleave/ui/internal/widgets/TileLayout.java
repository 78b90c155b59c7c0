package org.cleave.ui.internal.widgets;

import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Layout;

/** Lays children out in equal cells, in as few full rows as the width allows. */
public final class TileLayout extends Layout {
  private static final int GAP = 8;
  private static final int ROW_GAP = 4;

  private final int narrowest;

  /** Takes the least width of a cell. */
  public TileLayout(int narrowest) {
    this.narrowest = narrowest;
  }

  @Override
  protected Point computeSize(Composite parent, int widthHint, int heightHint, boolean flush) {
    int count = parent.getChildren().length;
    int width = widthHint == SWT.DEFAULT ? count * (narrowest + GAP) : widthHint;
    return new Point(
        width, count / columns(count, width) * (rowHeight(parent) + ROW_GAP) - ROW_GAP);
  }

  @Override
  protected void layout(Composite parent, boolean flush) {
    Control[] children = parent.getChildren();
    int width = parent.getClientArea().width;
    int columns = columns(children.length, width);
    int pitch = (width + GAP) / columns;
    int height = rowHeight(parent);
    for (int i = 0; i < children.length; i++) {
      children[i].setBounds(
          i % columns * pitch, i / columns * (height + ROW_GAP), pitch - GAP, height);
    }
  }

  private int columns(int count, int width) {
    int columns = Math.max(1, Math.min(count, (width + GAP) / (narrowest + GAP)));
    while (count % columns != 0) {
      columns--;
    }
    return columns;
  }

  private static int rowHeight(Composite parent) {
    return Stream.of(parent.getChildren())
        .mapToInt(child -> child.computeSize(SWT.DEFAULT, SWT.DEFAULT).y)
        .max()
        .orElse(0);
  }
}
