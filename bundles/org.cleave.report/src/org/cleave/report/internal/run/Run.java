package org.cleave.report.internal.run;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.Explanation;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Sense;

/**
 * All that is known of a solve at one moment. It is immutable.
 *
 * @param name what the user calls the model
 * @param explanation present once a method is chosen
 * @param result present once the solve has ended
 */
public record Run(
    String name,
    Sense sense,
    Optional<Explanation> explanation,
    Optional<Landscape> landscape,
    List<Sample> samples,
    Replay replay,
    Solution solution,
    List<String> warnings,
    Optional<Result> result,
    Diagnosis diagnosis) {

  /** Returns a run of which nothing is known yet. */
  public static Run empty(String name) {
    return of(name, List.of());
  }

  /** Returns a run of which only some states are known. */
  public static Run of(String name, List<Sample> samples) {
    return new Run(
        name,
        Sense.MINIMIZE,
        Optional.empty(),
        Optional.empty(),
        samples,
        new ReplayRecorder().replay(),
        Solution.NONE,
        List.of(),
        Optional.empty(),
        Diagnosis.NONE);
  }

  /** Returns this with nothing that calls the objective. */
  public Run withoutLandscape() {
    return new Run(
        name,
        sense,
        explanation,
        Optional.empty(),
        samples,
        replay,
        solution,
        warnings,
        result,
        diagnosis);
  }

  /** Returns this with what was sought after the solve. */
  public Run with(Diagnosis found) {
    return new Run(
        name, sense, explanation, landscape, samples, replay, solution, warnings, result, found);
  }

  /** Returns whether the solve has ended with a status. */
  public boolean hasEndedAs(Status status) {
    return result.filter(outcome -> outcome.status() == status).isPresent();
  }

  /** Returns whether the nodes divide the axes. A search that splits only integers may not. */
  public boolean hasPartition() {
    return !axes().isEmpty() && replay.dividesAxes();
  }

  /** Returns the latest state of the search. */
  public Sample latest() {
    return result
        .map(Sample::of)
        .orElse(samples.isEmpty() ? Sample.START : samples.get(samples.size() - 1));
  }

  /** Names the axes of the space that is branched. */
  public List<String> axes() {
    return explanation.map(found -> found.structure().axes()).orElse(List.of());
  }

  /** Returns the method's name; empty until one is chosen. */
  public String method() {
    return result.map(Result::method).or(() -> explanation.map(Explanation::method)).orElse("");
  }
}
