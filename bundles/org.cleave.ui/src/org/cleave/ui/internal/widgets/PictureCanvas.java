package org.cleave.ui.internal.widgets;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.drawing.Zoom;
import org.cleave.report.internal.run.Node;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;

/**
 * Shows a picture that is laid out off the UI thread. The wheel zooms, a drag pans, a double click
 * shows the whole again, and a click picks a node.
 */
public final class PictureCanvas extends Canvas {
  private static final double ZOOM_STEP = 1.3;
  private static final double CLICK_SLACK = 4;
  private static final String SAMPLE_TEXT = "0123456789 best point, open, infeasible";

  private static final Drawing BLANK = new Drawing(List.of(), List.of(), Box.EMPTY, Zoom.NONE);
  private static final Picture NO_PICTURE = (zoom, page) -> BLANK;

  /** Lays a picture out. It is called on another thread, so it must use immutable data only. */
  @FunctionalInterface
  public interface Picture {
    Drawing draw(Zoom zoom, Page page);
  }

  /** A drawing, with the zoom that it was asked for. A picture may have chosen another. */
  private record Answer(Zoom asked, Drawing drawing) {}

  private final Background<Answer> layout = new Background<>("Drawing", this, this::accept);
  private Picture picture = NO_PICTURE;
  private Drawing drawing = BLANK;
  private Zoom zoom = Zoom.NONE;
  private Zoom answered = Zoom.NONE;
  private boolean isStale;
  private @Nullable Point grip;
  private boolean isDragging;

  /** Takes the name that a screen reader gives it. */
  public PictureCanvas(Composite parent, String name) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND);
    getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = name));
    addListener(SWT.Paint, this::paint);
    addListener(SWT.Resize, event -> relayout());
  }

  public void show(Picture next) {
    picture = next;
    relayout();
  }

  /** Returns what is on the screen. */
  public Drawing drawing() {
    return drawing;
  }

  /** Drops the picture at once, so that thousands of old marks are not painted once more. */
  public void clear() {
    picture = NO_PICTURE;
    drawing = BLANK;
    resetZoom();
    redraw();
  }

  /** Shows the whole picture. */
  public void resetZoom() {
    zoom = Zoom.NONE;
    relayout();
  }

  /**
   * Lets the mouse work on the picture.
   *
   * @param onPick gets the node that was clicked, or {@link Node#NONE} for a click beside them
   * @param onZoom runs when the user has zoomed or panned
   */
  public void listen(IntConsumer onPick, Runnable onZoom) {
    Consumer<Zoom> zoomTo =
        next -> {
          zoom = next;
          onZoom.run();
          relayout();
        };
    addListener(
        SWT.MouseVerticalWheel,
        event -> {
          if (event.count != 0 && drawing.plot().contains(at(event))) {
            double factor = event.count > 0 ? ZOOM_STEP : 1 / ZOOM_STEP;
            zoomTo.accept(current().magnified(factor, drawing.shares(at(event))));
          }
        });
    addListener(SWT.MouseDoubleClick, event -> zoomTo.accept(Zoom.NONE));
    addListener(SWT.MouseDown, event -> grip = event.button == 1 ? at(event) : null);
    addListener(SWT.MouseMove, event -> drag(at(event), zoomTo));
    addListener(
        SWT.MouseUp,
        event -> {
          if (grip != null && !isDragging) {
            onPick.accept(drawing.nodeAt(at(event)).orElse(Node.NONE));
          }
          grip = null;
          isDragging = false;
        });
  }

  private void drag(Point to, Consumer<Zoom> zoomTo) {
    Point from = grip;
    if (from != null && (isDragging || from.distanceTo(to) > CLICK_SLACK)) {
      isDragging = true;
      grip = to;
      Box plot = drawing.plot();
      zoomTo.accept(
          current()
              .dragged((to.x() - from.x()) / plot.width(), (from.y() - to.y()) / plot.height()));
    }
  }

  /** A hidden picture is not laid out until it is next painted. */
  private void relayout() {
    isStale = !isVisible();
    if (!isStale) {
      Page page = page();
      Picture asked = picture;
      Zoom view = zoom;
      layout.submit(() -> new Answer(view, asked.draw(view, page)));
    }
  }

  /** Returns the zoom that the user sees, or is about to see. */
  private Zoom current() {
    return zoom.equals(answered) ? drawing.zoom() : zoom;
  }

  private void accept(Answer answer) {
    answered = answer.asked();
    drawing = answer.drawing();
    redraw();
  }

  private void paint(Event event) {
    if (isStale) {
      relayout();
    }
    event.gc.setFont(getFont());
    new Painter(event.gc, Theme.isDark(getParent())).paint(drawing, getClientArea());
  }

  private Page page() {
    GC gc = new GC(this);
    try {
      double letter = gc.stringExtent(SAMPLE_TEXT).x / Page.letters(SAMPLE_TEXT);
      Rectangle area = getClientArea();
      return new Page(area.width, area.height, letter, gc.getFontMetrics().getHeight() + 1);
    } finally {
      gc.dispose();
    }
  }

  private static Point at(Event event) {
    return new Point(event.x, event.y);
  }
}
