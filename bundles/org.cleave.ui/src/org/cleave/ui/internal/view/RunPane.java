package org.cleave.ui.internal.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cleave.engine.Status;
import org.cleave.report.internal.run.Run;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Tabs;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/**
 * All that is shown of a run: tabs, and with room enough the search below them. When a solve ends,
 * its answer comes to the front and gets the height that it needs. A search that split nothing has
 * no picture.
 */
public final class RunPane extends Composite {
  private static final int TWO_TIERS_HEIGHT = 600;
  private static final int TWO_TIERS_WIDTH = 540;

  /** The tabs' share of the height, in per cent: while solving, and for a long answer. */
  private static final int LEAST_SHARE = 32;

  private static final int GREATEST_SHARE = 48;
  private static final int SHARE_PER_ROW = 4;

  private final SummaryBar summary;
  private final SashForm tiers;
  private final Tabs tabs;
  private final AnswerTabs answer;
  private final SearchPane search;
  private final ConvergencePane convergence;
  private final DetailsPane details;
  private boolean hasSearch;
  private int share = LEAST_SHARE;

  RunPane(Composite parent, Consumer<Session> onSelect, Runnable onCompare) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 4).applyTo(this);
    Composite top = Panes.wide(Panes.grid(this, 1));
    ((GridLayout) top.getLayout()).marginWidth = SolverView.MARGIN;
    summary = Panes.wide(new SummaryBar(top));
    tiers = Panes.filling(new SashForm(this, SWT.VERTICAL | SWT.SMOOTH));
    tabs = new Tabs(tiers);
    answer = new AnswerTabs(tabs);
    search = tabs.add("Search", new SearchPane(tabs.folder()));
    convergence = tabs.add("Runs", new ConvergencePane(tabs.folder(), onSelect, onCompare));
    details = tabs.add("Details", new DetailsPane(tabs.folder()));
    tabs.onMaximize(this::arrange);
    tiers.addListener(SWT.Resize, event -> arrange());
    arrange();
  }

  public SummaryBar summary() {
    return summary;
  }

  public AnswerTabs answer() {
    return answer;
  }

  public SearchPane search() {
    return search;
  }

  public ConvergencePane convergence() {
    return convergence;
  }

  /** Brings one of the panes to the front. */
  public void reveal(Control pane) {
    tabs.reveal(pane);
  }

  /** Returns the pane of the tab that is in front. */
  Optional<Control> front() {
    return tabs.front();
  }

  /** Shows the figures and the tables, which are cheap to bring up to date. */
  void showFigures(List<Session> sessions, Session shown, Run run, boolean isOutdated) {
    summary.show(shown, run, isOutdated);
    convergence.show(sessions, shown);
    answer.show(sessions, shown, run);
    details.show(shown, run);
    boolean isSplit = run.replay().lastStep() > 0;
    // A search is about to begin, so the pane stays as it is and does not flicker.
    if (isSplit != hasSearch && (isSplit || shown.isOver() || run.result().isPresent())) {
      hasSearch = isSplit;
      arrange();
    }
  }

  /** Shows how a solve is going. */
  void showProgress() {
    reveal(convergence);
    setShare(LEAST_SHARE);
  }

  /** Shows how a solve has ended, in the sheet that was in front before if it is still there. */
  void showAnswer(Run run, Optional<Control> before) {
    if (run.result().isEmpty() && !run.samples().isEmpty()) {
      // Of a search from before the workbench started, only the figures are known.
      showProgress();
      return;
    }
    boolean hasConflict = run.hasEndedAs(Status.INFEASIBLE);
    reveal(answer.solution());
    before.filter(pane -> pane instanceof SheetPane && !hasConflict).ifPresent(this::reveal);
    int rows = Math.min(run.solution().size(), GREATEST_SHARE);
    setShare(hasConflict ? GREATEST_SHARE : Math.min(GREATEST_SHARE, 20 + SHARE_PER_ROW * rows));
  }

  /** Lets go of the last run, so that its memory can be freed. */
  void clear() {
    search.reset();
    search.show(Run.empty(""));
    convergence.runs().show(List.of(), null);
    answer.clear();
  }

  private void setShare(int next) {
    share = next;
    if (search.getParent().equals(tiers)) {
      tiers.setWeights(share, 100 - share);
    }
  }

  private void arrange() {
    Point size = tiers.getSize();
    boolean isRoomy = size.x >= TWO_TIERS_WIDTH && size.y >= TWO_TIERS_HEIGHT;
    boolean isBelow = hasSearch && isRoomy && !tabs.folder().getMaximized();
    tabs.folder().setMaximizeVisible(hasSearch && isRoomy);
    if (isBelow != search.getParent().equals(tiers)) {
      tabs.setShown(search, false);
      search.setParent(isBelow ? tiers : tabs.folder());
      search.moveBelow(null);
      search.setVisible(isBelow);
      tiers.layout();
      setShare(share);
    }
    tabs.setShown(search, hasSearch && !isBelow);
  }
}
