package org.cleave.engine.internal.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.cleave.engine.Catalog;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.Contribution;
import org.cleave.engine.Options;
import org.cleave.engine.internal.checkpoint.Checkpoint;
import org.cleave.engine.internal.checkpoint.CheckpointFile;
import org.cleave.engine.internal.checkpoint.Fingerprint;
import org.cleave.engine.internal.checkpoint.TreeState;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.Problem;
import org.cleave.reform.internal.lift.Edition;
import org.jspecify.annotations.Nullable;

/** When a solve is saved, and whether a saved one may go on. */
final class Checkpoints {
  /** How far another machine's rounding may move a value, relative to max(1, |value|). */
  private static final double DRIFT = 1e-9;

  private final Catalog catalog;
  private final Problem problem;
  private final Options options;
  private long lastSave = System.nanoTime();
  private volatile @Nullable String problemPrint;
  private final Map<String, String> planPrints = new ConcurrentHashMap<>();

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
    if (!saved.problem().equals(problemPrint())) {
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

  /** Returns the method to ask for: a saved search needs the one that made its regions. */
  String method(@Nullable Checkpoint saved) {
    if (saved == null || saved.method().equals(SettledPlan.NAME)) {
      return options.method();
    }
    if (!options.method().equals(Options.AUTO) && !options.method().equals(saved.method())) {
      throw refusal("was made by the method " + saved.method() + ", not " + options.method());
    }
    for (Contribution<ObjectiveType> type : catalog.objectiveTypes()) {
      if (type.name().equals(saved.method())) {
        return saved.method();
      }
    }
    throw refusal("needs the objective type " + saved.method() + ", which is not installed");
  }

  /** Returns the rewrites under which a saved search keeps its meaning. */
  static Edition edition(@Nullable Checkpoint saved) {
    return saved == null ? Edition.CURRENT : Edition.FIRST_RELEASE;
  }

  /** Fills a new tree, and returns a warning if the saved regions had to be left out. */
  Optional<String> resume(Checkpoint saved, Choice choice, Tree tree) {
    if (saved.best().isPresent()) {
      tree.incumbents()
          .improve(judgedAnew(saved.best().get(), saved.value(), choice), saved.tree().nodes());
    }
    tree.inheritBound(saved.tree().bound());
    if (saved.method().equals(choice.method()) && saved.plan().equals(planPrint(choice))) {
      tree.restore(saved.tree());
      return Optional.empty();
    }
    return Optional.of(
        options.resume().orElseThrow()
            + ": the checkpoint divides this model another way than this version does;"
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
    } else if (choice.integers() != null) {
      lastSave = System.nanoTime();
      return warning(file, "its format cannot hold branchings on integers");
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
        problemPrint(),
        choice.method(),
        planPrint(choice),
        options.gap(),
        options.absoluteGap(),
        best.exists() ? Optional.of(best.original) : Optional.empty(),
        best.value,
        state);
  }

  private String problemPrint() {
    String print = problemPrint;
    if (print == null) {
      print = Fingerprint.of(problem, List.of());
      problemPrint = print;
    }
    return print;
  }

  private String planPrint(Choice choice) {
    String print = planPrints.get(choice.method());
    if (print == null) {
      List<String> words = new ArrayList<>(choice.structure().axes());
      words.add(choice.plan().fingerprint());
      print = Fingerprint.of(choice.presolved().problem(), words);
      planPrints.put(choice.method(), print);
    }
    return print;
  }

  private static Optional<String> warning(Path file, String reason) {
    return Optional.of(
        file + ": the checkpoint was not saved (" + reason + "); any earlier one is kept");
  }

  private CheckpointException refusal(String why) {
    return CheckpointFile.refusal(options.resume().orElseThrow(), "the checkpoint " + why);
  }
}
