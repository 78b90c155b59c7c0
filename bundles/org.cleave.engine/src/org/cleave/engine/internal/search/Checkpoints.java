package org.cleave.engine.internal.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cleave.engine.Catalog;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.Options;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.checkpoint.Checkpoint;
import org.cleave.engine.internal.checkpoint.CheckpointFile;
import org.cleave.engine.internal.checkpoint.Fingerprint;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.Signature;
import org.cleave.engine.internal.checkpoint.TreeState;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** When a solve is saved, and whether a saved one may go on. */
final class Checkpoints {
  /** How far another machine's rounding may move a value, relative to max(1, |value|). */
  private static final double DRIFT = 1e-9;

  private final Catalog catalog;
  private final Problem problem;
  private final Options options;
  private long lastSave = System.nanoTime();
  private volatile @Nullable Signature signature;
  private @Nullable Choice described;
  private @Nullable Layout layout;

  Checkpoints(Catalog catalog, Problem problem, Options options) {
    this.catalog = catalog;
    this.problem = problem;
    this.options = options;
  }

  void refuseToOverwriteOtherFiles() {
    Path file = options.checkpoint().orElse(null);
    if (file != null && CheckpointFile.isForeign(file)) {
      throw CheckpointFile.refusal(
          file, "this file is not a Cleave checkpoint and would be lost; choose another name");
    }
  }

  /** Returns the search to resume, if the options name one. */
  @Nullable Checkpoint load(Budget budget) {
    if (options.resume().isEmpty()) {
      return null;
    }
    Checkpoint saved = CheckpointFile.read(options.resume().get(), budget);
    Signature own =
        saved.version() == 1 ? Signature.ofDigest(Fingerprint.of(problem, List.of())) : signature();
    if (!saved.problem().matches(own)) {
      throw refusal("belongs to another model, or to this one with other data");
    } else if (options.gap() < saved.gap() || options.absoluteGap() < saved.absoluteGap()) {
      throw refusal(
          "has discarded what a tighter gap would need; resume with a gap of at least "
              + saved.gap()
              + " and an absolute gap of at least "
              + saved.absoluteGap());
    }
    return saved;
  }

  /** Plans for a saved search: by the method that made its regions, if that can still be had. */
  Resumption plan(Checkpoint saved, Chooser chooser) {
    String method = saved.layout().method();
    if (method.equals(SettledPlan.NAME)) {
      return Resumption.of(chooser, problem, saved, options.method());
    } else if (!options.method().equals(Options.AUTO) && !options.method().equals(method)) {
      throw refusal("was made by the method " + method + ", not " + options.method());
    }
    try {
      return Resumption.of(chooser, problem, saved, method);
    } catch (UnsupportedProblemException declined) {
      if (catalog.objectiveTypes().stream().anyMatch(type -> type.name().equals(method))) {
        throw declined;
      }
      throw refusal("needs the objective type " + method + ", which is not installed");
    }
  }

  /** Fills a new tree, and returns a warning if the saved regions had to be left out. */
  Optional<String> resume(Checkpoint saved, Resumption resumption, Tree tree) {
    Choice choice = resumption.choice();
    if (saved.best().isPresent()) {
      tree.incumbents()
          .improve(judgedAnew(saved.best().get(), saved.value(), choice), saved.tree().nodes());
    }
    tree.inheritBound(saved.tree().bound());
    boolean lacksRegions =
        tree.gap().contradicts(saved.tree().closedBound(), tree.incumbents().target());
    if (resumption.tree().isPresent() && !lacksRegions) {
      tree.restore(resumption.tree().get());
      return Optional.empty();
    }
    return Optional.of(
        options.resume().orElseThrow()
            + (lacksRegions
                ? ": the checkpoint lacks the regions that its cutoff ruled out;"
                : ": the checkpoint divides this model another way than this version does;")
            + " its point and bound are kept, and the search starts from the root");
  }

  /** A function whose code has changed is noticed here. */
  private Point judgedAnew(double[] point, double savedValue, Choice choice) {
    PointJudge judge = new PointJudge(choice, () -> {});
    if (!(Math.abs(judge.valueAt(point) - savedValue)
        <= DRIFT * Math.max(1, Math.abs(savedValue)))) {
      throw refusal("holds a point that this model values differently; has a function changed?");
    }
    // The first release took points to a wider tolerance, and discarded regions by their values.
    Point polished = judge.judgeOrPolish(point);
    boolean owesLittle =
        Math.abs(polished.value - savedValue) <= new Gap(options).tolerance(savedValue);
    return owesLittle
        ? new Point(choice.presolved().project(point), point, judge.valueAt(point))
        : polished;
  }

  boolean isDue() {
    return options.checkpoint().isPresent()
        && System.nanoTime() - lastSave
            >= TimeUnit.NANOSECONDS.convert(options.checkpointInterval());
  }

  /** Saves the search if the options ask for that, and returns a warning if it could not. */
  Optional<String> save(Choice choice, Tree tree, Budget budget) {
    Path file = options.checkpoint().orElse(null);
    if (file == null) {
      return Optional.empty();
    }
    try {
      CheckpointFile.write(checkpointOf(choice, tree), file, budget);
      return Optional.empty();
    } catch (StopSignal.Halt overtakenByTheLastSave) {
      return Optional.empty();
    } catch (IOException e) {
      return warning(file, CheckpointFile.reasonOf(e));
    } catch (OutOfMemoryError e) {
      return warning(file, "the heap is full");
    } finally {
      lastSave = System.nanoTime();
    }
  }

  /** The point is read after the tree, so it is good enough for all that the tree discarded. */
  private Checkpoint checkpointOf(Choice choice, Tree tree) {
    TreeState state = tree.state();
    Point best = tree.incumbents().best();
    return new Checkpoint(
        Checkpoint.VERSION,
        signature(),
        Layouts.withSharedBounds(layoutOf(choice), choice),
        options.gap(),
        options.absoluteGap(),
        best.exists() ? Optional.of(best.original) : Optional.empty(),
        best.value,
        state);
  }

  private Signature signature() {
    Signature known = signature;
    if (known == null) {
      known = Fingerprint.signature(problem, List.of(), List.of());
      signature = known;
    }
    return known;
  }

  /** The plan changes when one method hands the search over to another. */
  private Layout layoutOf(Choice choice) {
    if (layout == null || !choice.equals(described)) {
      layout = Layouts.of(choice);
      described = choice;
    }
    return layout;
  }

  private static Optional<String> warning(Path file, String reason) {
    return Optional.of(
        file + ": the checkpoint was not saved (" + reason + "); any earlier one is kept");
  }

  private CheckpointException refusal(String why) {
    return CheckpointFile.refusal(options.resume().orElseThrow(), "the checkpoint " + why);
  }
}
