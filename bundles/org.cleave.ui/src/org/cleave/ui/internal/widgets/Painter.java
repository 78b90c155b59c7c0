package org.cleave.ui.internal.widgets;

import java.util.List;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Pen;
import org.cleave.report.internal.drawing.Point;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;

/** Paints the marks of a drawing with SWT. It keeps no resource beyond one mark. */
final class Painter {
  private static final float[] DASHES = {5, 3};
  private static final int OPAQUE = 255;

  private final GC gc;
  private final boolean isDark;

  Painter(GC gc, boolean isDark) {
    this.gc = gc;
    this.isDark = isDark;
  }

  void paint(Drawing drawing, Rectangle area) {
    gc.setBackground(colour(Ink.PAPER));
    gc.fillRectangle(area);
    gc.setAntialias(SWT.ON);
    for (Mark mark : drawing.marks()) {
      if (mark instanceof Mark.Caption caption) {
        write(caption);
      } else {
        Path path = new Path(gc.getDevice());
        try {
          paint(mark, path);
        } finally {
          path.dispose();
        }
      }
    }
  }

  private void paint(Mark mark, Path path) {
    if (mark instanceof Mark.Area area) {
      trace(area.corners(), path);
      path.close();
      fill(path, area.fill());
      stroke(path, area.edge());
    } else if (mark instanceof Mark.Lines lines) {
      lines.lines().forEach(line -> trace(line, path));
      stroke(path, lines.pen());
    } else if (mark instanceof Mark.Dot dot) {
      Point corner = dot.centre().plus(-dot.radius(), -dot.radius());
      float size = (float) (2 * dot.radius());
      // SWT moves thin lines by half a pixel and leaves fills, so dots follow to sit on the lines.
      path.addArc((float) corner.x() + 0.5f, (float) corner.y() + 0.5f, size, size, 0, 360);
      fill(path, dot.ink());
    }
  }

  private static void trace(List<Point> line, Path path) {
    path.moveTo((float) line.get(0).x(), (float) line.get(0).y());
    for (Point point : line.subList(1, line.size())) {
      path.lineTo((float) point.x(), (float) point.y());
    }
  }

  private void fill(Path path, Ink ink) {
    gc.setBackground(colour(ink));
    gc.fillPath(path);
  }

  private void stroke(Path path, Pen pen) {
    LineAttributes line = new LineAttributes((float) pen.width(), SWT.CAP_FLAT, SWT.JOIN_ROUND);
    if (pen.isDashed()) {
      line.style = SWT.LINE_CUSTOM;
      line.dash = DASHES.clone();
    }
    gc.setLineAttributes(line);
    gc.setForeground(colour(pen.ink()));
    gc.setAlpha((int) (OPAQUE * pen.opacity()));
    gc.drawPath(path);
    gc.setAlpha(OPAQUE);
  }

  private void write(Mark.Caption caption) {
    int width = gc.stringExtent(caption.text()).x;
    int rise = gc.stringExtent(caption.text()).y / 2;
    int x = (int) Math.round(caption.anchor().x());
    int y = (int) Math.round(caption.anchor().y());
    gc.setForeground(colour(caption.ink()));
    switch (caption.align()) {
      case START -> gc.drawString(caption.text(), x, y - rise, true);
      case MIDDLE -> gc.drawString(caption.text(), x - width / 2, y - rise, true);
      case END -> gc.drawString(caption.text(), x - width, y - rise, true);
      case UPRIGHT -> writeUpright(caption.text(), x - rise, y + width / 2);
    }
  }

  private void writeUpright(String text, int x, int y) {
    Transform turn = new Transform(gc.getDevice(), 0, -1, 1, 0, x, y);
    try {
      gc.setTransform(turn);
      gc.drawString(text, 0, 0, true);
      gc.setTransform(null);
    } finally {
      turn.dispose();
    }
  }

  private Color colour(Ink ink) {
    return Theme.colour(ink.rgb(isDark));
  }
}
