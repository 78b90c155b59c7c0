package org.cleave.ui.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.cleave.engine.ContributorException;
import org.cleave.io.ModelReader;
import org.cleave.io.internal.outline.FileText;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.sheet.Sheet;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.editor.OutlineItem;
import org.cleave.ui.internal.editor.Places;
import org.cleave.ui.internal.files.ActiveFile;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.solve.Inputs;
import org.cleave.ui.internal.solve.LoadedModel;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.view.SheetPane;
import org.cleave.ui.internal.view.SheetPane.Offer;
import org.cleave.ui.internal.widgets.Background;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/**
 * Browses the model in the active editor: its sets, its parameters, its constraints as expanded,
 * and any expression. It reads the model only while it can be seen, and again when a file changes.
 */
public final class DataView extends ViewPart {
  public static final String ID = "org.cleave.ui.data";

  private static final int POLL_MILLIS = 700;
  private static final int MARGIN = 6;

  /** What the contents were made for, apart from the files' texts. */
  private record Occasion(Path file, List<String> runs) {}

  private record Parts(
      Label state,
      Text expression,
      TableViewer names,
      SheetPane sheet,
      Background<Optional<Contents>> reader) {}

  private @Nullable Parts parts;
  private volatile @Nullable Path file;
  private @Nullable Contents shown;
  private String formula = "";

  // These two belong to the job that reads.
  private @Nullable Occasion occasion;
  private Optional<Contents> latest = Optional.empty();

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(parent);
    Composite top = Panes.wide(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().margins(MARGIN, 4).applyTo(top);
    Text expression = Panes.wide(new Text(top, SWT.BORDER));
    expression.setMessage("An expression, such as {i in I} 2 * x[i], and Enter");
    expression.addListener(SWT.DefaultSelection, event -> ask(expression.getText().strip()));
    Label state =
        Panes.wide(
            Theme.label(
                top,
                SWT.WRAP,
                () -> shown != null && shown.loaded().failure().isPresent() ? Ink.CUT : Ink.MUTED));
    state.setText("Open a model to see its data.");
    SashForm sash = Panes.filling(Panes.turningSash(parent, 1.2));
    TableViewer names = new TableViewer(sash, SWT.SINGLE | SWT.FULL_SELECTION);
    names.setContentProvider(ArrayContentProvider.getInstance());
    names.setLabelProvider(
        new DelegatingStyledCellLabelProvider(new OutlineItem.Labels(names.getControl())));
    names.getTable().addListener(SWT.Selection, event -> ask(""));
    names
        .getTable()
        .addListener(SWT.DefaultSelection, event -> chosen().ifPresent(item -> open(item.name())));
    SheetPane sheet = new SheetPane(sash);
    sheet.onOpen(this::open);
    sash.setWeights(35, 65);
    parts =
        new Parts(
            state,
            expression,
            names,
            sheet,
            new Background<>("Reading the data", parent, found -> found.ifPresent(this::show)));
    getViewSite()
        .getActionBars()
        .setGlobalActionHandler(ActionFactory.COPY.getId(), Panes.action("Copy", this::copy));
    ActiveFile.follow(getSite().getPage(), parent, this::follow);
    Later.repeat(parent, POLL_MILLIS, this::poll);
    Later.run(parent, this::poll);
  }

  @Override
  public void setFocus() {
    names().setFocus();
  }

  @Override
  public void dispose() {
    file = null;
    super.dispose();
  }

  public Table names() {
    return parts().names().getTable();
  }

  public Text expression() {
    return parts().expression();
  }

  public SheetPane sheet() {
    return parts().sheet();
  }

  private void follow(Path edited) {
    if (FileText.isData(edited) || ModelReader.isModelFile(edited.toString())) {
      file = edited;
    }
  }

  private void poll() {
    Path wanted = file;
    if (wanted != null) {
      parts().reader().submit(() -> read(wanted));
    }
  }

  private Optional<Contents> read(Path wanted) {
    List<Session> runs =
        CleavePlugin.get().sessions().all().stream()
            .filter(run -> run.isOver() && run.snapshot().solution().size() > 0)
            .toList();
    Occasion now = new Occasion(wanted, runs.stream().map(Session::title).toList());
    Optional<LoadedModel> current =
        latest.map(Contents::loaded).filter(loaded -> loaded.inputs().changed().isEmpty());
    if (now.equals(occasion) && (current.isPresent() || latest.isEmpty())) {
      return latest;
    }
    try {
      latest =
          ModelLaunches.modelOf(wanted)
              .map(
                  model ->
                      new Contents(
                          current
                              .filter(loaded -> loaded.model().equals(model))
                              .orElseGet(
                                  () ->
                                      LoadedModel.read(
                                          model,
                                          Inputs.NONE,
                                          warning -> {},
                                          () -> !wanted.equals(file))),
                          runs.stream()
                              .filter(
                                  run ->
                                      run.model().equals(model) && run.inputs().changed().isEmpty())
                              .findFirst()));
      occasion = now;
      return latest;
    } catch (CancellationException | ContributorException e) {
      // The user has turned to another file, or the editor marks the function's fault.
      return Optional.empty();
    }
  }

  private void show(Contents next) {
    if (next.equals(shown)) {
      return;
    }
    Optional<String> name = chosen().map(OutlineItem::name);
    boolean isRelisted = shown == null || !shown.names().equals(next.names());
    shown = next;
    if (isRelisted) {
      parts().names().setInput(next.names());
      names()
          .setSelection(
              Math.max(
                  0,
                  next.names().stream().map(OutlineItem::name).toList().indexOf(name.orElse(""))));
    }
    Theme.setText(parts().state(), next.state());
    parts().state().requestLayout();
    ask(formula);
  }

  /** Shows a formula's values, or with no formula the name that is selected. */
  private void ask(String typed) {
    formula = typed;
    Contents contents = shown;
    if (contents != null) {
      if (!typed.isEmpty()) {
        names().deselectAll();
      }
      Optional<OutlineItem> item = chosen();
      Supplier<Sheet> maker =
          () ->
              typed.isEmpty()
                  ? item.map(contents::sheet).orElse(Sheet.empty(""))
                  : contents.evaluate(typed);
      sheet().show(List.of(new Offer("", maker)), contents.loaded().model().path());
    }
  }

  private Optional<OutlineItem> chosen() {
    return Optional.ofNullable(
        (OutlineItem) parts().names().getStructuredSelection().getFirstElement());
  }

  private void open(String name) {
    if (shown != null) {
      Places.open(shown.loaded().model(), name);
    }
  }

  private void copy() {
    if (names().getDisplay().getFocusControl() instanceof Text text) {
      text.copy();
    } else {
      sheet().copy();
    }
  }

  private Parts parts() {
    return Objects.requireNonNull(parts);
  }
}
