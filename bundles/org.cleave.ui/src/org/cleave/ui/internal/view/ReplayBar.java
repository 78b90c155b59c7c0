package org.cleave.ui.internal.view;

import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** The buttons and the slider that move through the steps of a search. */
public final class ReplayBar extends Composite {
  private static final int SLOWEST_MILLIS = 700;
  private static final int FASTEST_MILLIS = 120;

  /** A replay is paced to last about this long, within the limits above. */
  private static final int REPLAY_MILLIS = 30_000;

  private final Runnable onMove;
  private final Runnable tick = this::advance;
  private final ToolItem play;
  private final Scale slider;

  private int last;

  /** The step that is shown; beyond the last, it keeps up with a running search. */
  private int step = Integer.MAX_VALUE;

  ReplayBar(Composite parent, Runnable onMove) {
    super(parent, SWT.NONE);
    this.onMove = onMove;
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(this);
    ToolBar bar = new ToolBar(this, SWT.FLAT);
    Panes.tool(bar, SWT.PUSH, "first", "First step", () -> moveTo(0));
    Panes.tool(bar, SWT.PUSH, "previous", "Previous step", () -> moveTo(step() - 1));
    play = Panes.tool(bar, SWT.CHECK, "play", "Play or pause the search", this::togglePlay);
    Panes.tool(bar, SWT.PUSH, "next", "Next step", () -> moveTo(step() + 1));
    Panes.tool(bar, SWT.PUSH, "last", "Last step", () -> moveTo(last));
    slider = Panes.wide(new Scale(this, SWT.HORIZONTAL));
    slider.setToolTipText("The step of the search");
    slider.addListener(SWT.Selection, event -> moveTo(slider.getSelection()));
  }

  public int step() {
    return Math.min(step, last);
  }

  /** Shows a step, as the user would ask for it. */
  public void moveTo(int wanted) {
    play.setSelection(false);
    go(wanted);
  }

  /** Goes back to keeping up with the end of the search. */
  void reset() {
    play.setSelection(false);
    step = Integer.MAX_VALUE;
  }

  void setLast(int lastStep) {
    last = lastStep;
    slider.setMaximum(Math.max(1, last));
    slider.setPageIncrement(Math.max(1, last / 10));
    slider.setEnabled(last > 0);
    slider.setSelection(step());
  }

  private void go(int wanted) {
    step = wanted >= last ? Integer.MAX_VALUE : Math.max(0, wanted);
    onMove.run();
  }

  private void togglePlay() {
    if (play.getSelection()) {
      go(step() == last ? 0 : step() + 1);
      schedule();
    }
  }

  private void advance() {
    if (!isDisposed() && play.getSelection()) {
      go(step() + 1);
      schedule();
    }
  }

  private void schedule() {
    play.setSelection(step() < last);
    int pause = Math.max(FASTEST_MILLIS, Math.min(SLOWEST_MILLIS, REPLAY_MILLIS / (last + 1)));
    getDisplay().timerExec(pause, tick);
  }
}
