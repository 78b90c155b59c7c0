package org.cleave.cli;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cleave.engine.Sketch;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Step;
import org.cleave.engine.Step.Fate;
import org.cleave.model.internal.file.Replacement;
import org.jspecify.annotations.Nullable;

/**
 * Writes a JSON line for each iteration: the bounds, the chosen region, its cut, its children and
 * what was discarded. A search that ends at its root gets one line, with no children.
 *
 * <p>A write that fails ends the trace but not the solve; {@link #finish} then throws. Only a trace
 * that is finished replaces an earlier one.
 */
final class Trace implements SolveListener, Closeable {
  private final Path file;
  private final Replacement next;
  private final Writer writer;
  private final List<String> children = new ArrayList<>();
  private final List<String> discarded = new ArrayList<>();
  private @Nullable Step chosen;
  private long iteration;
  private volatile @Nullable IOException failure;

  Trace(Path file) throws IOException {
    this.file = file;
    next = Replacement.ofLog(file);
    writer = new BufferedWriter(new OutputStreamWriter(next.stream(), StandardCharsets.UTF_8));
  }

  @Override
  public boolean wantsSteps() {
    return failure == null;
  }

  @Override
  public void stepped(Step step) {
    if (step.fate() == Fate.SPLIT || step.fate() == Fate.STUCK) {
      writeIteration();
      chosen = step;
    } else if (chosen != null && step.parent() == chosen.node() && isNew(step)) {
      children.add(nodeOf(step).put("fate", fateOf(step)).toString());
    } else if (step.parent() == Step.NO_PARENT && step.fate() != Fate.OPEN) {
      chosen = step;
    }
    if (step.fate() == Fate.PRUNED || step.fate() == Fate.INFEASIBLE) {
      discarded.add(Long.toString(step.node()));
    }
  }

  /** A node is counted only after its first step. */
  private static boolean isNew(Step step) {
    return step.node() >= step.progress().nodes();
  }

  void finish() throws IOException {
    writeIteration();
    try {
      IOException earlier = failure;
      if (earlier != null) {
        throw earlier;
      }
      writer.flush();
      next.commit();
    } catch (IOException e) {
      throw new IOException(
          file + ": the trace was not written whole: " + Replacement.reasonOf(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    next.close();
  }

  private void writeIteration() {
    if (chosen == null || failure != null) {
      return;
    }
    try {
      writer.append(lineOf(chosen).toString()).append('\n');
    } catch (IOException e) {
      failure = e;
    }
    iteration++;
    children.clear();
    discarded.clear();
  }

  private Json lineOf(Step step) {
    Sketch sketch = step.sketch();
    Json line =
        new Json()
            .put("iteration", iteration)
            .put("node", step.node())
            .put("fate", fateOf(step))
            .put("bound", step.bound())
            .put("objective", step.progress().objective().orElse(Double.NaN))
            .put("region", regionOf(sketch))
            .put("x", sketch.x())
            .put("y", sketch.y())
            .put("u", sketch.u());
    if (sketch.cutNormal().length == 0) {
      line.putNull("cut");
    } else {
      line.put("cut", new Json().put("normal", sketch.cutNormal()).put("level", sketch.cutLevel()));
    }
    return line.putAll("children", children).putAll("discarded", discarded);
  }

  private static Json nodeOf(Step step) {
    return new Json().put("node", step.node()).put("bound", step.bound());
  }

  private static String fateOf(Step step) {
    return step.fate().name().toLowerCase(Locale.ROOT);
  }

  private static Json regionOf(Sketch sketch) {
    return new Json()
        .put("lower", sketch.lower())
        .put("upper", sketch.upper())
        .putAll("vertices", sketch.vertices().stream().map(Json::array).toList());
  }
}
