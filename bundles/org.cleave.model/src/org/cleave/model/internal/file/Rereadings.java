package org.cleave.model.internal.file;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/**
 * Links a problem to its text, if the reader has mended a computed number such as 1.1 · 100. Older
 * checkpoints know that model by the numbers of plain doubles, which only another reading gives.
 *
 * <p>The link hangs on the first variable, so that it outlives a change of the starting point.
 */
public final class Rereadings {
  /** A model's text with its data. It must not refer to a problem that was read from it. */
  public interface Text {
    /** Reads it, mended or in plain doubles. The poll may end the reading by an exception. */
    Optional<Problem> read(boolean mended, Runnable poll);
  }

  private static final Map<Variable, Text> TEXTS = Collections.synchronizedMap(new WeakHashMap<>());

  private Rereadings() {}

  public static void offer(Problem problem, Text text) {
    problem.variables().stream().findFirst().ifPresent(first -> TEXTS.put(first, text));
  }

  /** Returns the text that a problem came from. Either may have been changed since. */
  public static Optional<Text> textOf(Problem problem) {
    return problem.variables().stream().findFirst().map(TEXTS::get);
  }
}
