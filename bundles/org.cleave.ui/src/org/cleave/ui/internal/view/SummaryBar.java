package org.cleave.ui.internal.view;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.cleave.ui.internal.widgets.TileLayout;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** The status and the figures of the run that is shown. */
public final class SummaryBar extends Composite {
  private final Map<Figure, Label> values = new EnumMap<>(Figure.class);
  private final Map<Figure, Label> headings = new EnumMap<>(Figure.class);
  private Ink statusInk = Ink.TEXT;
  private Ink figureInk = Ink.TEXT;

  SummaryBar(Composite parent) {
    super(parent, SWT.NONE);
    setLayout(new TileLayout(Panes.letters(this, 15)));
    Font strong =
        JFaceResources.managerFor(this)
            .create(FontDescriptor.createFrom(getFont()).setStyle(SWT.BOLD).increaseHeight(2));
    for (Figure figure : Figure.values()) {
      Composite tile = Panes.grid(this, 1);
      Label heading = Panes.wide(Theme.label(tile, SWT.NONE, () -> Ink.MUTED));
      heading.setText(figure.label());
      headings.put(figure, heading);
      Label value =
          Theme.label(tile, SWT.NONE, () -> figure == Figure.STATUS ? statusInk : figureInk);
      value.setFont(strong);
      value.setText(Numbers.ABSENT);
      values.put(figure, Panes.wide(value));
    }
  }

  /** Returns a figure as it stands on the screen. */
  public String text(Figure figure) {
    return Objects.requireNonNull(values.get(figure)).getText();
  }

  /** Returns the colour of the status. */
  public Ink statusInk() {
    return statusInk;
  }

  /** Figures that are out of date lose their colour. */
  void show(Session session, Run run, boolean isOutdated) {
    Ink unsettled =
        session.failure().isPresent() ? Ink.CUT : session.isOver() ? Ink.WARNING : Ink.BOUND;
    Ink status =
        isOutdated
            ? Ink.MUTED
            : run.result().map(result -> Ink.of(result.status())).orElse(unsettled);
    if (status != statusInk) {
      statusInk = status;
      figureInk = isOutdated ? Ink.MUTED : Ink.TEXT;
      values.values().forEach(Label::redraw);
    }
    long open = run.latest().open();
    headings.forEach(
        (figure, label) ->
            Theme.setText(
                label,
                figure == Figure.STATUS && isOutdated
                    ? "Out of date"
                    : figure == Figure.NODES && open > 0
                        ? "Nodes (" + Numbers.count(open) + " open)"
                        : figure.label()));
    values.forEach((figure, label) -> Theme.setText(label, session.figure(figure, run)));
  }
}
