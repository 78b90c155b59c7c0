package org.cleave.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What stands under a chart: the meaning of its marks, then notes. It wraps to the page. */
public final class Legend {
  private static final double SYMBOL_WIDTH = 20;
  private static final double SPACING = 12;

  private record Entry(String text, Function<Point, Mark> symbol) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public void area(String text, Ink fill, Pen edge) {
    add(text, at -> new Mark.Area(Box.around(List.of(at)).grown(6, 5).corners(), fill, edge));
  }

  public void line(String text, Pen pen) {
    add(text, at -> new Mark.Lines(List.of(List.of(at.plus(-7, 0), at.plus(8, 0))), pen));
  }

  /** Adds an entry whose symbol is drawn around a given point. */
  public void add(String text, Function<Point, Mark> symbol) {
    entries.add(new Entry(text, symbol));
  }

  /** Adds a sentence, unless it is empty. */
  public void note(String text) {
    if (!text.isEmpty()) {
      notes.add(text);
    }
  }

  /** Lays itself out from a height downwards, and returns the height that it takes. */
  double draw(Page page, double top, Consumer<Mark> marks) {
    double room = page.width() - 2 * Chart.MARGIN;
    double line = page.lineHeight();
    double x = 0;
    int row = 0;
    for (Entry entry : entries) {
      String text = page.elide(entry.text(), room - SYMBOL_WIDTH);
      double width = SYMBOL_WIDTH + page.widthOf(text);
      if (x > 0 && x + width > room) {
        x = 0;
        row++;
      }
      Point at = new Point(Chart.MARGIN + x, top + (row + 0.5) * line);
      marks.accept(entry.symbol().apply(at.plus(7, 0)));
      marks.accept(new Mark.Caption(text, at.plus(SYMBOL_WIDTH, 0), Mark.Align.START, Ink.TEXT));
      x += width + SPACING;
    }
    int rows = entries.isEmpty() ? 0 : row + 1;
    for (String text : page.wrap(String.join(" ", notes), room)) {
      Point at = new Point(Chart.MARGIN, top + (rows++ + 0.5) * line);
      marks.accept(new Mark.Caption(text, at, Mark.Align.START, Ink.WARNING));
    }
    return rows * line;
  }

  /** Returns the notes alone, for a page that has no room for more. */
  Legend brief() {
    Legend brief = new Legend();
    brief.notes.addAll(notes);
    return brief;
  }
}
