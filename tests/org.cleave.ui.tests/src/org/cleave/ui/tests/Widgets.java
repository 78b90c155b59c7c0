package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;

/** Finds and works widgets as a user would. */
final class Widgets {
  private static final int POLL_MILLIS = 50;

  private Widgets() {}

  /** Lists the visible controls of a type, in and under a control. */
  static <C extends Control> Stream<C> all(Control root, Class<C> type) {
    Stream<C> below =
        root instanceof Composite parent
            ? Stream.of(parent.getChildren()).flatMap(child -> all(child, type))
            : Stream.empty();
    return Stream.concat(
        Stream.of(root).filter(c -> type.isInstance(c) && c.isVisible()).map(type::cast), below);
  }

  static Button button(Control root, String text) {
    return all(root, Button.class)
        .filter(button -> button.getText().replace("&", "").startsWith(text))
        .findFirst()
        .orElseThrow();
  }

  static void click(Control root, String text) {
    Button button = button(root, text);
    assertTrue(button.isEnabled(), text);
    button.setSelection(!button.getSelection());
    button.notifyListeners(SWT.Selection, new Event());
  }

  /** Returns the text field that follows a label. */
  static Text field(Control root, String label) {
    List<Control> controls = all(root, Control.class).toList();
    return controls.stream()
        .dropWhile(
            c -> !(c instanceof Label found && found.getText().replace("&", "").startsWith(label)))
        .filter(Text.class::isInstance)
        .map(Text.class::cast)
        .findFirst()
        .orElseThrow();
  }

  /** Returns a table's rows, with bars between the cells. */
  static List<String> rows(Table table) {
    return Stream.of(table.getItems())
        .map(
            row ->
                IntStream.range(0, table.getColumnCount())
                    .mapToObj(row::getText)
                    .collect(Collectors.joining("|")))
        .toList();
  }

  /** Does something that opens modal dialogs, and answers each. */
  static void answer(Callable<?> opener, Consumer<Shell> user) throws Exception {
    Display display = Display.getCurrent();
    AtomicReference<Throwable> outcome =
        new AtomicReference<>(new AssertionError("No dialog opened"));
    Runnable watch =
        new Runnable() {
          @Override
          public void run() {
            Optional<Shell> dialog =
                Stream.of(display.getShells())
                    .filter(
                        shell ->
                            shell.isVisible()
                                && shell.getParent() != null
                                && shell.getDefaultButton() != null)
                    .findFirst();
            if (dialog.isEmpty()) {
              display.timerExec(POLL_MILLIS, this);
              return;
            }
            try {
              outcome.set(null);
              user.accept(dialog.get());
              display.timerExec(POLL_MILLIS, this);
            } catch (RuntimeException | AssertionError e) {
              outcome.set(e);
              dialog.get().dispose();
            }
          }
        };
    display.timerExec(POLL_MILLIS, watch);
    try {
      opener.call();
    } finally {
      display.timerExec(-1, watch);
    }
    if (outcome.get() != null) {
      throw new AssertionError(outcome.get());
    }
  }
}
