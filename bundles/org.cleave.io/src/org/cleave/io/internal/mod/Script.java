package org.cleave.io.internal.mod;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;

/** What the files of one model share as they are read: where the script stands, and its files. */
final class Script {
  /** A command, or a group of them. */
  interface Step {
    void run(Scope scope);
  }

  private static final int MOST_FILES = 1000;
  private static final int MOST_OPEN_FILES = 30;

  /** Whether the first "solve" has been passed. */
  boolean solved;

  private final Source root;
  private final Model model;
  private final List<Step> waiting = new ArrayList<>();
  private final Deque<Path> open = new ArrayDeque<>();
  private final boolean waitsForData;
  private final Set<Path> included = new HashSet<>();
  private int filesRead;

  Script(Source root, Model model, boolean waitsForData) {
    this.root = root;
    this.model = model;
    this.waitsForData = waitsForData;
  }

  /** Runs a command, unless data from outside the model has to come first. */
  void perform(Step step) {
    if (waitsForData) {
      int layer = model.layer;
      waiting.add(
          scope -> {
            model.layer = layer;
            step.run(scope);
          });
    } else {
      step.run(model.newScope());
    }
  }

  void performWaiting() {
    for (Step step : waiting) {
      step.run(model.newScope());
    }
  }

  /** Reads the statements of a file that another names. */
  void include(String name, boolean isData, Place place) {
    Path file = locate(name, place);
    Path absolute = file.toAbsolutePath().normalize();
    if (open.contains(absolute)
        || absolute.equals(Path.of(root.name()).toAbsolutePath().normalize())) {
      throw place.fault(Source.quote(name) + " is being read already, so this would never end");
    } else if (open.size() == MOST_OPEN_FILES) {
      throw place.fault(Limits.exceeded("files within one another", MOST_OPEN_FILES));
    } else if (++filesRead > MOST_FILES) {
      throw place.fault(Limits.exceeded("files in a model", MOST_FILES));
    }
    Source source;
    try {
      source = Source.load(file, model.evaluation().reading());
    } catch (Fault unreadable) {
      throw place.fault(Source.quote(name) + ": " + unreadable.reason());
    }
    open.push(absolute);
    included.add(absolute);
    new StatementParser(source, isData, model, this).parse();
    open.pop();
  }

  boolean hasIncluded(Path file) {
    return included.contains(file.toAbsolutePath().normalize());
  }

  /** A model from elsewhere must not bring just any file of this machine into a message. */
  private Path locate(String name, Place place) {
    try {
      Path from = Path.of(place.source().name());
      Path top = Path.of(root.name()).toAbsolutePath().normalize();
      if (!Files.isRegularFile(top)) {
        throw place.fault("only a model that is saved as a file can name another file");
      }
      Path file = from.resolveSibling(name).normalize();
      if (!isBeside(file, top) && !isBeside(file, from)) {
        throw place.fault(
            Source.quote(name)
                + " is outside the model's folder; move it there, or give data with --data");
      }
      return file;
    } catch (InvalidPathException e) {
      throw place.fault(Source.quote(name) + " cannot be the name of a file");
    } catch (IOException e) {
      throw place.fault(Source.quote(name) + " cannot be reached: " + e.getMessage());
    }
  }

  /** Returns whether a file is in another's folder or below, once all links are followed. */
  private static boolean isBeside(Path file, Path other) throws IOException {
    Path existing = file.toAbsolutePath().normalize();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return existing
        .toRealPath()
        .startsWith(other.toAbsolutePath().resolveSibling(".").toRealPath());
  }
}
