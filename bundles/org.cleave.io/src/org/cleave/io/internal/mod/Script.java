package org.cleave.io.internal.mod;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Evaluation;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.jspecify.annotations.Nullable;

/** What the files of one model share as they are read: where the script stands, and its files. */
final class Script {
  /** A command, or a group of them. */
  interface Step {
    Step NOTHING = scope -> {};

    void run(Scope scope);

    static Step of(List<Step> steps) {
      return scope -> steps.forEach(step -> step.run(scope));
    }
  }

  /** A command, with the state in which it was met. */
  private record Waiting(Step step, int layer, Selection selection) {}

  private static final int MOST_FILES = 1000;
  private static final int MOST_OPEN_FILES = 30;

  final Model model;
  final Folder folder;

  /** Without one, the script is only read: output is skipped, and the first "solve" ends it. */
  final @Nullable Host host;

  /** Whether a script that is only read has passed its first "solve". */
  boolean solved;

  /** How many of the open files a "for", "repeat" or "if" has named. */
  int filesWithinCommands;

  private final Source root;
  private final Deque<Path> open = new ArrayDeque<>();
  private final Set<Path> included = new HashSet<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private @Nullable Inputs unread;
  private @Nullable Streams streams;
  private boolean waitsForData;
  private int filesRead;

  Script(Source root, Evaluation evaluation, Inputs inputs, @Nullable Host host) {
    this.root = root;
    this.host = host;
    model = new Model(evaluation, new Overrides(inputs.overrides()));
    folder = new Folder(root, evaluation.reading());
    waitsForData = !inputs.dataFiles().isEmpty() || !inputs.values().isEmpty();
    unread = waitsForData ? inputs : null;
  }

  /** Reads all the statements, and carries them out. */
  void run() {
    try {
      new StatementParser(root, false, this).parse();
      readOutsideData();
      model.overrides.requireApplied(model, root, "");
    } finally {
      if (streams != null) {
        streams.closeAll();
      }
    }
  }

  /** Runs a command, unless data from outside the model has to come first. */
  void perform(Step step) {
    if (waitsForData) {
      waiting.add(new Waiting(step, model.layer, model.selection));
    } else {
      step.run(model.newScope());
    }
  }

  /**
   * Reads the data from outside the model, if that is still to do, and runs what has waited for it.
   */
  void readOutsideData() {
    Inputs inputs = unread;
    if (inputs == null) {
      return;
    }
    unread = null;
    for (Path file : inputs.dataFiles()) {
      if (!included.contains(file.toAbsolutePath().normalize())) {
        solved = false;
        model.layer++;
        Source data = Source.load(file, model.evaluation().reading());
        if (host != null && Files.isRegularFile(file)) {
          folder.protect(file);
        }
        new StatementParser(data, true, this).parse();
      }
    }
    JavaData.supply(inputs.values(), model, root);
    waitsForData = false;
    Selection current = model.selection;
    Selection expected = null;
    for (Waiting command : waiting) {
      model.layer = command.layer();
      // A command that has waited may itself turn to another problem, for those after it.
      model.selection =
          command.selection().equals(expected) ? model.selection : command.selection();
      expected = command.selection();
      command.step().run(model.newScope());
    }
    model.layer = 0;
    model.selection = current.equals(expected) ? model.selection : current;
  }

  /**
   * Solves the current problem, and returns the solver's message. The limits on work start anew.
   */
  String solve(Host solver, Place place) {
    model.overrides.requireApplied(model, root, root.text());
    String message = model.solves.solve(solver, place);
    model.evaluation().restartCount();
    filesRead = 0;
    return message;
  }

  Streams streams() {
    streams = streams == null ? new Streams(this) : streams;
    return streams;
  }

  void noteSkipped(String command, Place place) {
    if (host != null) {
      model.warnOnce(command, place, "'" + command + "' is skipped");
    } else {
      model.warnOnce(
          "commands",
          place,
          "commands such as '"
              + command
              + "' are skipped, as is all but data after the first 'solve'; 'cleave run' carries them out");
    }
  }

  /** Reads the statements of a file that another names. */
  void include(String name, boolean isData, Place place) {
    Path absolute = folder.toRead(name, place).toAbsolutePath().normalize();
    if (open.contains(absolute)
        || absolute.equals(Path.of(root.name()).toAbsolutePath().normalize())) {
      throw place.fault(Source.quote(name) + " is being read already, so this would never end");
    } else if (open.size() == MOST_OPEN_FILES) {
      throw place.fault(Limits.exceeded("files within one another", MOST_OPEN_FILES));
    }
    Source source = load(name, place);
    open.push(absolute);
    included.add(absolute);
    new StatementParser(source, isData, this).parse();
    open.pop();
  }

  Source load(String name, Place place) {
    if (++filesRead > MOST_FILES) {
      throw place.fault(Limits.exceeded("files in a model", MOST_FILES));
    }
    return folder.load(name, place);
  }
}
