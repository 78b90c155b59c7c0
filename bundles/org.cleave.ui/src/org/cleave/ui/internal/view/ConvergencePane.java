package org.cleave.ui.internal.view;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cleave.report.internal.picture.ConvergencePlot;
import org.cleave.report.internal.picture.ConvergencePlot.Clock;
import org.cleave.report.internal.picture.ConvergencePlot.Measure;
import org.cleave.report.internal.picture.ConvergencePlot.Series;
import org.cleave.report.internal.run.Run;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.PictureCanvas;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** The convergence plot, beside the list of runs that can be shown or added to it. */
public final class ConvergencePane extends Composite {
  private static final List<Measure> MEASURES =
      List.of(Measure.VALUES, Measure.GAP, Measure.OPEN_NODES);

  private final PictureCanvas plot;
  private final Combo measure;
  private final Combo clock;
  private final RunTable runs;
  private List<Series> series = List.of();

  ConvergencePane(Composite parent, Consumer<Session> onSelect, Runnable onCompare) {
    super(parent, SWT.NONE);
    setLayout(new FillLayout());
    SashForm sash = Panes.turningSash(this, 2);
    plot = new PictureCanvas(sash, "Convergence plot");
    Composite side = Panes.grid(sash, 2);
    ((GridLayout) side.getLayout()).marginTop = 2;
    measure =
        Panes.wide(
            Panes.choice(
                side, "What to plot", this::refresh, "Value and bound", "Gap", "Open nodes"));
    clock =
        Panes.wide(
            Panes.choice(side, "What to plot against", this::refresh, "by nodes", "by time"));
    runs = Panes.filling(new RunTable(side, onSelect, onCompare));
    ((GridData) runs.getLayoutData()).horizontalSpan = 2;
    sash.setWeights(45, 55);
  }

  public PictureCanvas plot() {
    return plot;
  }

  RunTable runs() {
    return runs;
  }

  void show(List<Session> sessions, Session shown) {
    runs.show(sessions, shown);
    series =
        Stream.concat(Stream.of(shown), sessions.stream().filter(runs::isCompared))
            .distinct()
            .map(session -> series(session, shown))
            .toList();
    refresh();
  }

  private static Series series(Session session, Session shown) {
    Run run = session.snapshot();
    String model = session.model().equals(shown.model()) ? "" : session.model().label() + ", ";
    String name = session.label().isEmpty() ? model + run.method() : session.label();
    return new Series("#" + session.number() + " " + name, run.samples());
  }

  private void refresh() {
    ConvergencePlot picture =
        new ConvergencePlot(
            MEASURES.get(measure.getSelectionIndex()),
            clock.getSelectionIndex() == 0 ? Clock.NODES : Clock.SECONDS);
    List<Series> plotted = series;
    plot.show((zoom, page) -> picture.draw(plotted, page));
  }
}
