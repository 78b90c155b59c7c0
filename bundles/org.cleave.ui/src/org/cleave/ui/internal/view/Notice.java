package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.cleave.engine.Result;
import org.cleave.io.ModelException;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** A few lines on why a solve failed or stopped short. It takes no room while it has none. */
public final class Notice extends Composite {
  private static final int MAX_LETTERS = 600;

  private final Label label;
  private final Link link;
  private Ink ink = Ink.WARNING;
  private @Nullable ModelException place;

  Notice(Composite parent) {
    super(parent, SWT.NONE);

    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
    label = Panes.wide(Theme.label(this, SWT.WRAP, () -> ink));
    link = Panes.wide(new Link(this, SWT.NONE));
    link.setText("<a>Go to the line</a>");
    link.addListener(SWT.Selection, event -> goToPlace());
    Panes.wide(this);
    say("", ink, null);
  }

  public String text() {
    return label.getText();
  }

  void complain(String text) {
    say(text, Ink.CUT, null);
  }

  void show(Session session, Run run) {
    Optional<Exception> failure = session.failure();
    if (failure.isEmpty()) {
      int count = run.warnings().size();
      String warnings =
          count == 0 ? "" : " See Details for " + Numbers.count(count, "warning") + ".";
      say((run.result().map(Result::message).orElse("") + warnings).strip(), Ink.WARNING, null);
    } else {
      ModelException at =
          failure.get() instanceof ModelException error && error.line() > 0 ? error : null;
      say(Session.reason(failure.get()), Ink.CUT, at);
    }
  }

  private void say(String text, Ink newInk, @Nullable ModelException newPlace) {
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
    ModelException error = Objects.requireNonNull(place);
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
