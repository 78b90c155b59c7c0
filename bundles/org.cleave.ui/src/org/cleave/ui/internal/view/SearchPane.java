package org.cleave.ui.internal.view;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.picture.AxisPair;
import org.cleave.report.internal.picture.PartitionPicture;
import org.cleave.report.internal.picture.Scene;
import org.cleave.report.internal.picture.TreePicture;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Captions;
import org.cleave.report.internal.text.Facts;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.PictureCanvas;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** The partition and the tree of a run, with the controls that replay them. */
public final class SearchPane extends Composite {
  private final PartitionPicture painter = new PartitionPicture();
  private final Composite axisRow;
  private final Combo across;
  private final Combo up;
  private final SashForm sash;
  private final PictureCanvas partition;
  private final PictureCanvas tree;
  private final ReplayBar replay;
  private final ToolItem follow;
  private final Label caption;
  private final Label statistics;
  private Run run = Run.empty("");
  private int selected = Node.NONE;
  private boolean areAxesChosen;

  SearchPane(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
    statistics = Panes.wide(Theme.label(this, SWT.WRAP, () -> Ink.MUTED));
    ((GridData) statistics.getLayoutData()).horizontalIndent = SolverView.MARGIN;
    axisRow = Panes.wide(Panes.grid(this, 4));
    ((GridLayout) axisRow.getLayout()).marginWidth = SolverView.MARGIN;
    across = axisChoice("Across");
    up = axisChoice("Up");
    sash = Panes.filling(Panes.turningSash(this, 1.05));
    partition = new PictureCanvas(sash, "Partition");
    tree = new PictureCanvas(sash, "Search tree");
    sash.setWeights(60, 40);

    Composite controls = Panes.wide(Panes.grid(this, 2));
    ((GridLayout) controls.getLayout()).marginWidth = SolverView.MARGIN;
    replay = Panes.wide(new ReplayBar(controls, () -> select(Node.NONE)));
    ToolBar bar = new ToolBar(controls, SWT.FLAT);
    follow = Panes.tool(bar, SWT.CHECK, "follow", "Zoom in on the outlined region", this::refresh);
    caption = new Label(controls, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .hint(0, new PixelConverter(this).convertHeightInCharsToPixels(2))
        .applyTo(caption);
    partition.listen(this::select, this::stopFollowing);
    tree.listen(this::select, () -> {});
    Stream.of(partition, tree).forEach(canvas -> canvas.addListener(SWT.KeyDown, this::onKey));
    Panes.setShown(axisRow, false);
  }

  public PictureCanvas partition() {
    return partition;
  }

  public PictureCanvas tree() {
    return tree;
  }

  public ReplayBar replay() {
    return replay;
  }

  public String statistics() {
    return statistics.getText();
  }

  /** Returns the sentence on the step or the selected node. */
  public String caption() {
    return caption.getText();
  }

  /** Forgets the step, the selection and the pictures, before another run is shown. */
  void reset() {
    selected = Node.NONE;
    areAxesChosen = false;
    replay.reset();
    partition.clear();
    tree.clear();
  }

  void show(Run next) {
    if (!next.axes().equals(run.axes())) {
      String[] names = next.axes().toArray(String[]::new);
      across.setItems(names);
      up.setItems(names);
    }
    run = next;
    boolean hasPartition = run.hasPartition();
    if (run.replay().lastStep() > 0 && hasPartition != (sash.getMaximizedControl() == null)) {
      sash.setMaximizedControl(hasPartition ? null : tree);
    }
    follow.setEnabled(hasPartition);
    Panes.setShown(axisRow, hasPartition && run.axes().size() > 2);
    showStatistics(hasPartition);
    if (!areAxesChosen) {
      AxisPair axes = AxisPair.busiest(run);
      across.select(axes.across());
      up.select(axes.up());
    }
    refresh();
  }

  /** A partition needs the room, and leaves the statistics to the Details. */
  private void showStatistics(boolean hasPartition) {
    String text =
        Facts.statistics(run).entrySet().stream()
            .map(fact -> fact.getKey() + ": " + fact.getValue() + ".")
            .collect(Collectors.joining(" "));
    boolean isResized = text.length() != statistics.getText().length();
    Theme.setText(statistics, text);
    Panes.setShown(statistics, !hasPartition);
    if (isResized && !hasPartition) {
      statistics.requestLayout();
    }
  }

  private Combo axisChoice(String name) {
    new Label(axisRow, SWT.NONE).setText(name);
    Combo combo = Panes.wide(new Combo(axisRow, SWT.READ_ONLY));
    combo.addListener(SWT.Selection, event -> chooseAxis(combo));
    return combo;
  }

  private void chooseAxis(Combo chosen) {
    Combo other = chosen.equals(across) ? up : across;
    if (other.getSelectionIndex() == chosen.getSelectionIndex()) {
      other.select((chosen.getSelectionIndex() + 1) % other.getItemCount());
    }
    areAxesChosen = true;
    partition.resetZoom();
    refresh();
  }

  private void select(int node) {
    selected = node < run.replay().nodes().size() ? node : Node.NONE;
    refresh();
  }

  private void stopFollowing() {
    if (follow.getSelection()) {
      follow.setSelection(false);
      refresh();
    }
  }

  private void onKey(Event event) {
    switch (event.keyCode) {
      case SWT.ARROW_LEFT -> replay.moveTo(replay.step() - 1);
      case SWT.ARROW_RIGHT -> replay.moveTo(replay.step() + 1);
      case SWT.HOME -> replay.moveTo(0);
      case SWT.END -> replay.moveTo(Integer.MAX_VALUE);
      default -> {}
    }
  }

  private void refresh() {
    Run shown = run;
    replay.setLast(shown.replay().lastStep());
    int step = replay.step();
    AxisPair axes = new AxisPair(across.getSelectionIndex(), up.getSelectionIndex());
    Scene scene = new Scene(step, selected, axes, follow.getSelection());
    partition.show((zoom, page) -> painter.draw(shown, scene, zoom, page));
    tree.show((zoom, page) -> TreePicture.draw(shown, scene, zoom, page));
    String text =
        selected == Node.NONE ? Captions.step(shown, step) : Captions.node(shown, selected, step);
    Theme.setText(caption, shown.replay().nodes().isEmpty() ? "" : text);
  }
}
