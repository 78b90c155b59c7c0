package org.cleave.engine.internal.resume;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.choice.Chooser;
import org.cleave.engine.internal.choice.SettledPlan;
import org.cleave.engine.internal.control.Gap;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.point.Incumbents;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.PointJudge;
import org.cleave.engine.internal.point.StartingPoint;
import org.cleave.engine.internal.search.Tree;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.internal.file.Replacement;
import org.jspecify.annotations.Nullable;

/** When a solve is saved, and whether a saved one may go on. */
public final class Checkpoints {
  /** How far another machine's rounding may move a value, relative to max(1, |value|). */
  private static final double DRIFT = 1e-9;

  private final Catalog catalog;
  private final Problem problem;
  private final Options options;
  private long lastSave = System.nanoTime();
  private volatile @Nullable Signature signature;
  private volatile @Nullable Checkpoint loaded;
  private boolean ownsFile;
  private @Nullable Choice described;
  private @Nullable Layout layout;

  public Checkpoints(Catalog catalog, Problem problem, Options options) {
    this.catalog = catalog;
    this.problem = problem;
    this.options = options;
  }

  public void refuseToOverwriteOtherFiles() {
    Path file = options.checkpoint().orElse(null);
    if (file != null && CheckpointFile.isForeign(file)) {
      throw CheckpointFile.refusal(
          file, "this file is not a Cleave checkpoint and would be lost; choose another name");
    }
  }

  /** Returns the search to resume, if the options name one. */
  public @Nullable Checkpoint load(Budget budget, Consumer<String> warn) {
    if (options.resume().isEmpty()) {
      return null;
    }
    Path file = options.resume().get();
    if (savesInPlace() && CheckpointFile.isBlank(file)) {
      warn.accept(file + ": no search is saved there yet, so this one starts from the root");
      return null;
    }
    Checkpoint saved = CheckpointFile.read(file, problem, catalog, budget);
    Problem searched =
        saved.isOfPlainDoubles() && !saved.problem().isIdentical(signature())
            ? PlainDoubles.readingOf(problem, budget).orElse(null)
            : null;
    if (searched != null) {
      saved = CheckpointFile.read(file, searched, catalog, budget);
    }
    if (!saved.problem().matches(searched == null ? signature() : Fingerprint.of(searched))) {
      throw refusal("belongs to another model, or to this one with other data");
    } else if (searched != null && !PlainDoubles.covers(searched, problem)) {
      warn.accept(
          file
              + ": rounding made another model of this one in the release that saved it, so the search starts from the root, and from the saved point if that is feasible");
      saved = pointAlone(saved);
    } else if (options.gap() < saved.gap() || options.absoluteGap() < saved.absoluteGap()) {
      throw refusal(
          "has discarded what a tighter gap would need; resume with a gap of at least "
              + saved.gap()
              + " and an absolute gap of at least "
              + saved.absoluteGap());
    }
    loaded = saved;
    return saved;
  }

  private Checkpoint pointAlone(Checkpoint saved) {
    Point point =
        saved
            .best()
            .filter(x -> x.length == problem.variables().size())
            .map(x -> StartingPoint.withoutSearch(problem, x))
            .orElse(Point.NONE);
    return new Checkpoint(
        Checkpoint.VERSION,
        signature(),
        Layout.bare(saved.layout().method()),
        options.gap(),
        options.absoluteGap(),
        point.exists() ? Optional.of(point.original) : Optional.empty(),
        point.value,
        TreeState.UNBEGUN);
  }

  /** Returns the saved search for a solve that was stopped before it could go on with it. */
  public Optional<Checkpoint> unresumed() {
    Checkpoint known = loaded;
    return Optional.ofNullable(known != null ? known : load(() -> {}, warning -> {}));
  }

  /** Returns the saved point of such a solve, if it is feasible as it stands. */
  public Point pointOf(Checkpoint saved) {
    Point point = saved.best().map(x -> StartingPoint.withoutSearch(problem, x)).orElse(Point.NONE);
    if (point.exists()) {
      requireSameValue(point.value, saved.value());
    }
    return point;
  }

  private boolean savesInPlace() {
    if (options.resume().isEmpty() || options.checkpoint().isEmpty()) {
      return false;
    }
    try {
      return Files.isSameFile(
          options.resume().get().toAbsolutePath().normalize(),
          options.checkpoint().get().toAbsolutePath().normalize());
    } catch (IOException oneIsAbsent) {
      return false;
    }
  }

  /** Plans for a saved search: by the method that made its regions, if that can still be had. */
  public Resumption plan(Checkpoint saved, Chooser chooser) {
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

  /** Fills a new tree with all of a saved search that holds under this one's cutoff and gap. */
  public void resume(Checkpoint saved, Resumption resumption, Tree tree, Consumer<String> warn) {
    Incumbents incumbents = tree.incumbents();
    if (saved.best().isPresent()) {
      incumbents.improve(
          judgedAnew(saved.best().get(), saved.value(), resumption.choice()),
          saved.tree().nodes(),
          "checkpoint");
    }
    tree.inheritBound(saved.tree().bound());
    double discardedFrom = saved.tree().closedBound();
    boolean lacksRegions =
        discardedFrom < incumbents.goals().cutoff()
            && !tree.gap()
                .isClosed(incumbents.best().value, Math.max(discardedFrom, saved.tree().bound()));
    Path file = options.resume().orElseThrow();
    if (resumption.tree().isPresent() && !lacksRegions) {
      resumption.restoreTo(tree);
    } else if (saved.tree().nodes() > 0) {
      warn.accept(
          file
              + (lacksRegions
                  ? ": the checkpoint lacks the regions that its cutoff ruled out;"
                  : ": the checkpoint divides this model another way than this version does;")
              + " its point and bound are kept, and the search starts from the root");
    }
    if (savesInPlace()
        && (options.gap() > saved.gap() || options.absoluteGap() > saved.absoluteGap())) {
      warn.accept(
          file
              + ": the search was saved with a gap of "
              + saved.gap()
              + " and an absolute gap of "
              + saved.absoluteGap()
              + "; once it is saved with this run's wider gap, it cannot go back to those");
    }
    loaded = null;
  }

  private Point judgedAnew(double[] point, double savedValue, Choice choice) {
    PointJudge judge = new PointJudge(choice, () -> {});
    requireSameValue(judge.valueAt(point), savedValue);
    // The first release took points to a wider tolerance, and discarded regions by their values.
    Point polished = judge.judgeOrPolish(point);
    boolean owesLittle =
        Math.abs(polished.value - savedValue) <= new Gap(options).tolerance(savedValue);
    return owesLittle
        ? new Point(choice.presolved().project(point), point, judge.valueAt(point))
        : polished;
  }

  /** A function whose code has changed is noticed here. */
  private void requireSameValue(double value, double savedValue) {
    if (!(Math.abs(value - savedValue) <= DRIFT * Math.max(1, Math.abs(savedValue)))) {
      throw refusal("holds a point that this model values differently; has a function changed?");
    }
  }

  public boolean isDue() {
    return options.checkpoint().isPresent()
        && System.nanoTime() - lastSave
            >= TimeUnit.NANOSECONDS.convert(options.checkpointInterval());
  }

  /** Saves the search if the options ask for that, and warns if it could not. */
  public void save(Choice choice, Tree tree, Budget budget, Consumer<String> warn) {
    Path file = options.checkpoint().orElse(null);
    if (file == null) {
      return;
    }
    try {
      keepEarlierSearch(file, warn);
      CheckpointFile.write(checkpointOf(choice, tree), file, budget);
    } catch (StopSignal.Halt overtaken) {
      // The last save follows.
    } catch (IOException e) {
      warn.accept(notSaved(file, Replacement.reasonOf(e)));
    } catch (OutOfMemoryError e) {
      warn.accept(notSaved(file, "the heap is full"));
    } finally {
      lastSave = System.nanoTime();
    }
  }

  private void keepEarlierSearch(Path file, Consumer<String> warn) throws IOException {
    if (!ownsFile && !savesInPlace() && !CheckpointFile.isBlank(file)) {
      Path backup = CheckpointFile.backUp(file);
      warn.accept(
          file + ": this run did not resume the search saved there; it is kept as " + backup);
    }
    ownsFile = true;
  }

  /**
   * The search goes on meanwhile. So the shared bounds are read first and the point last: each then
   * accounts for all that the one before has ruled out.
   */
  private Checkpoint checkpointOf(Choice choice, Tree tree) {
    Layout withBounds = Layouts.withSharedBounds(layoutOf(choice), choice);
    TreeState state = tree.state();
    Point best = tree.incumbents().best();
    return new Checkpoint(
        Checkpoint.VERSION,
        signature(),
        withBounds,
        options.gap(),
        options.absoluteGap(),
        best.exists() ? Optional.of(best.original) : Optional.empty(),
        best.value,
        state);
  }

  private Signature signature() {
    Signature known = signature;
    if (known == null) {
      known = Fingerprint.of(problem);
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

  private static String notSaved(Path file, String reason) {
    return file + ": the checkpoint was not saved (" + reason + "); any earlier one is kept";
  }

  private CheckpointException refusal(String why) {
    return CheckpointFile.refusal(options.resume().orElseThrow(), "the checkpoint " + why);
  }
}
