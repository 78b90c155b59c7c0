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
  private Ink statusInk = Ink.TEXT;

  SummaryBar(Composite parent) {
    super(parent, SWT.NONE);
    setLayout(new TileLayout(Panes.letters(this, 15)));
    Font strong =
        JFaceResources.managerFor(this)
            .create(FontDescriptor.createFrom(getFont()).setStyle(SWT.BOLD).increaseHeight(2));
    for (Figure figure : Figure.values()) {
      Composite tile = Panes.grid(this, 1);
      Theme.label(tile, SWT.NONE, () -> Ink.MUTED).setText(figure.label());
      Label value =
          Theme.label(tile, SWT.NONE, () -> figure == Figure.STATUS ? statusInk : Ink.TEXT);
      value.setFont(strong);
      value.setText(Numbers.ABSENT);
      values.put(figure, Panes.wide(value));
    }
  }

  /** Returns a figure as it stands on the screen. */
  public String text(Figure figure) {
    return Objects.requireNonNull(values.get(figure)).getText();
  }

  void show(Session session, Run run) {
    Ink ended =
        run.result().filter(r -> r.status().isConclusive()).isPresent() ? Ink.BEST : Ink.WARNING;
    boolean isRunning = run.result().isEmpty() && !session.isOver();
    statusInk = session.failure().isPresent() ? Ink.CUT : isRunning ? Ink.BOUND : ended;
    values.forEach((figure, label) -> Theme.setText(label, session.figure(figure, run)));
  }
}
