package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.io.internal.outline.Instance;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Captions;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.solve.Failure;
import org.cleave.ui.internal.solve.ProofReport;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/**
 * A few lines on a run: that it is out of date, what it is busy with, what its proof shows, or why
 * it failed or stopped short, with the button that continues it. It takes no room while it has
 * nothing to say.
 */
public final class Notice extends Composite {
  private static final int MAX_LETTERS = 600;

  private final Label label;
  private final Button goOn;
  private final Link link;
  private Ink ink = Ink.WARNING;
  private Instance.@Nullable Mistake place;

  Notice(Composite parent, Runnable onContinue) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(6, 2).applyTo(this);
    label = Panes.wide(Theme.label(this, SWT.WRAP, () -> ink));
    goOn = new Button(this, SWT.PUSH);
    goOn.setText("Continue");
    goOn.setToolTipText("Go on with this search from where it stopped");
    goOn.setLayoutData(new GridData());
    goOn.addListener(SWT.Selection, event -> onContinue.run());
    link = Panes.wide(new Link(this, SWT.NONE));
    link.setText("<a>Go to the line</a>");
    link.addListener(SWT.Selection, event -> goToPlace());
    ((GridData) link.getLayoutData()).horizontalSpan = 2;
    Panes.wide(this);
    clear();
  }

  public String text() {
    return label.getText();
  }

  void complain(String text) {
    say(text, Ink.CUT, null);
  }

  void clear() {
    Panes.setShown(goOn, false);
    complain("");
  }

  /** Takes the files that have changed since the run read them. */
  void show(Session session, Run run, List<Path> changed) {
    Optional<Failure> failure = session.failure();
    String text =
        Stream.of(
                age(session, changed),
                failure.map(Failure::message).orElseGet(() -> state(session, run)),
                session.proof().map(ProofReport::text).orElse(""),
                warnings(run))
            .filter(sentence -> !sentence.isEmpty())
            .collect(Collectors.joining(" "));
    Panes.setShown(goOn, session.canContinue());
    Ink settled =
        changed.isEmpty() && session.proof().filter(ProofReport::isVerified).isPresent()
            ? Ink.BEST
            : Ink.WARNING;
    Ink mood =
        failure.isPresent()
            ? Ink.CUT
            : session.isOver() || !changed.isEmpty() ? settled : Ink.BOUND;
    say(text, mood, failure.flatMap(Failure::mistake).orElse(null));
  }

  private static String age(Session session, List<Path> changed) {
    if (changed.isEmpty()) {
      return "";
    }
    List<String> names = changed.stream().map(file -> String.valueOf(file.getFileName())).toList();
    return Captions.list(names, 3)
        + (names.size() == 1 ? " has" : " have")
        + " changed since run #"
        + session.number()
        + ".";
  }

  private static String state(Session session, Run run) {
    if (session.phase() == Session.Phase.PROVING) {
      return "Writing and checking the proof, for "
          + Numbers.count((long) session.phaseSeconds())
          + " s so far.";
    } else if (session.phase() == Session.Phase.EXPLAINING) {
      String sought = run.diagnosis().conflict().isPresent() ? "least relaxation" : "conflict";
      return "Seeking the "
          + sought
          + ", for "
          + Numbers.count((long) session.phaseSeconds())
          + " s so far. Stop keeps the smallest found by then.";
    }
    boolean lacksConflict =
        session.isOver()
            && session.options().conflict()
            && run.hasEndedAs(Status.INFEASIBLE)
            && run.diagnosis().conflict().isEmpty();
    String message =
        lacksConflict
            ? "It was stopped before a conflict was found."
            : run.result().map(Result::message).orElse("");
    if (!session.canContinue()) {
      return message;
    }
    return message.isEmpty() ? "The search is saved." : "The search is saved; " + message + ".";
  }

  private static String warnings(Run run) {
    int count = run.warnings().size();
    return count == 0 ? "" : "See Details for " + Numbers.count(count, "warning") + ".";
  }

  private void say(String text, Ink newInk, Instance.@Nullable Mistake newPlace) {
    String before = label.getText();
    ink = newInk;
    place = newPlace;
    Theme.setText(label, text.length() > MAX_LETTERS ? text.substring(0, MAX_LETTERS) + "…" : text);
    Panes.setShown(link, place != null);
    Panes.setShown(this, !text.isEmpty());
    if (!before.equals(label.getText())) {
      label.requestLayout();
    }
  }

  private void goToPlace() {
    Instance.Mistake error = Objects.requireNonNull(place);
    Optional<ITextEditor> editor = Editors.open(Path.of(error.file()));
    try {
      if (editor.isPresent()) {
        int line = Editors.document(editor.get()).getLineOffset(error.line() - 1);
        editor.get().selectAndReveal(line + error.column() - 1, 0);
      }
    } catch (BadLocationException e) {
      CleavePlugin.showError("Cannot show line " + error.line() + " of " + error.file(), e);
    }
  }
}
