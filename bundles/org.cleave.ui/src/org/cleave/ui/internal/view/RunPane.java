package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Solution;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/**
 * All that is shown of a run. With room enough the search stands above the other panes; with less,
 * it becomes one more tab among them.
 */
public final class RunPane extends Composite {
  private static final int TWO_TIERS_HEIGHT = 600;
  private static final int TWO_TIERS_WIDTH = 540;

  private final SummaryBar summary;
  private final SashForm tiers;
  private final CTabFolder tabs;
  private final SearchPane search;
  private final ConvergencePane convergence;
  private final SolutionPane solution;
  private final DetailsPane details;
  private @Nullable CTabItem searchTab;

  RunPane(Composite parent, Consumer<Session> onSelect, Runnable onCompare) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 4).applyTo(this);
    Composite top = Panes.wide(Panes.grid(this, 1));
    ((GridLayout) top.getLayout()).marginWidth = SolverView.MARGIN;
    summary = Panes.wide(new SummaryBar(top));
    tiers = Panes.filling(new SashForm(this, SWT.VERTICAL | SWT.SMOOTH));
    search = new SearchPane(tiers);
    tabs = new CTabFolder(tiers, SWT.FLAT);
    convergence = tab("Convergence", new ConvergencePane(tabs, onSelect, onCompare));
    solution = tab("Solution", new SolutionPane(tabs));
    details = tab("Details", new DetailsPane(tabs));
    tabs.setSelection(0);
    shareHeight();
    tiers.addListener(SWT.Resize, event -> arrange());
  }

  public SummaryBar summary() {
    return summary;
  }

  public SearchPane search() {
    return search;
  }

  public ConvergencePane convergence() {
    return convergence;
  }

  public SolutionPane solution() {
    return solution;
  }

  /** Brings one of the panes to the front. */
  public void reveal(Control pane) {
    Stream.of(tabs.getItems())
        .filter(tab -> pane.equals(tab.getControl()))
        .forEach(tabs::setSelection);
  }

  /** Shows the figures and the tables, which are cheap to bring up to date. */
  void showFigures(List<Session> sessions, Session shown, Run run) {
    summary.show(shown, run);
    convergence.show(sessions, shown);
    solution.show(run.solution(), shown.model().path());
    details.show(shown, run);
  }

  /** Lets go of the last run, so that its memory can be freed. */
  void clear() {
    search.reset();
    search.show(Run.empty(""));
    convergence.runs().show(List.of(), null);
    solution.show(Solution.NONE, Path.of("solution"));
  }

  private <C extends Control> C tab(String title, C pane) {
    CTabItem tab = new CTabItem(tabs, SWT.NONE);
    tab.setText(title);
    tab.setControl(pane);
    return pane;
  }

  private void shareHeight() {
    tiers.setWeights(68, 32);
  }

  private void arrange() {
    Point size = tiers.getSize();
    boolean isRoomy = size.x >= TWO_TIERS_WIDTH && size.y >= TWO_TIERS_HEIGHT;
    if (isRoomy && searchTab != null) {
      searchTab.setControl(null);
      searchTab.dispose();
      searchTab = null;
      search.setParent(tiers);
      search.moveAbove(tabs);
      search.setVisible(true);
      shareHeight();
    } else if (!isRoomy && searchTab == null) {
      search.setParent(tabs);
      searchTab = new CTabItem(tabs, SWT.NONE, 0);
      searchTab.setText("Search");
      searchTab.setControl(search);
      tabs.setSelection(searchTab);
    }
  }
}
