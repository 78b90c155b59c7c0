package org.cleave.report.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.cleave.engine.Explanation;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Progress;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Step;
import org.cleave.model.Problem;

/** Listens to a solve and keeps a bounded record of it, which any thread may read meanwhile. */
public final class Recording implements SolveListener {
  private static final int MAX_WARNINGS = 20;

  private final String name;
  private final Problem problem;
  private final BooleanSupplier cancelled;
  private final History history = new History();
  private final ReplayRecorder recorder = new ReplayRecorder();
  private final List<String> warnings = new ArrayList<>();
  private Optional<Explanation> explanation = Optional.empty();
  private Optional<Landscape> landscape = Optional.empty();
  private Optional<Result> result = Optional.empty();
  private Solution solution = Solution.NONE;
  private int improvements;

  /** Prepares for a solve of a problem, which the user knows by a name. */
  public Recording(String name, Problem problem) {
    this(name, problem, () -> false);
  }

  /** Prepares for a solve that is to end once a condition holds. */
  public Recording(String name, Problem problem, BooleanSupplier cancelled) {
    this.name = name;
    this.problem = problem;
    this.cancelled = cancelled;
  }

  @Override
  public synchronized void started(Explanation found) {
    explanation = Optional.of(found);
    landscape = Landscape.of(problem, found.structure().axes().size(), found::coordinates);
  }

  @Override
  public synchronized void progressed(Progress progress) {
    history.add(Sample.of(progress));
  }

  @Override
  public synchronized void improved(Incumbent incumbent) {
    double[] point = incumbent.point();
    solution = new Solution(problem, point);
    recorder.improve(
        new BestPoint(
            incumbent.objective(),
            ++improvements,
            incumbent.nodes(),
            Arrays.stream(incumbent.coordinates()).boxed().toList(),
            landscape.map(known -> known.site(point)).orElse(List.of())));
  }

  @Override
  public boolean wantsSteps() {
    return !recorder.isFull();
  }

  @Override
  public synchronized void stepped(Step step) {
    recorder.add(step);
    if (step.fate() == Step.Fate.SPLIT) {
      history.add(Sample.of(step.progress()));
    }
  }

  @Override
  public synchronized void warned(String message) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(message);
    } else if (warnings.size() == MAX_WARNINGS) {
      warnings.add("Further warnings are left out.");
    }
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** Notes how the solve ended, and returns the whole run. */
  public synchronized Run finish(Result outcome) {
    result = Optional.of(outcome);
    history.add(Sample.of(outcome));
    double[] point = outcome.solution().values().stream().mapToDouble(value -> value).toArray();
    solution = new Solution(problem, point);
    return snapshot();
  }

  /** Returns the run as it stands. */
  public synchronized Run snapshot() {
    return new Run(
        name,
        problem.sense(),
        explanation,
        landscape,
        history.samples(),
        recorder.replay(),
        solution,
        List.copyOf(warnings),
        result,
        new Diagnosis(result.flatMap(Result::conflict), Optional.empty()));
  }
}
