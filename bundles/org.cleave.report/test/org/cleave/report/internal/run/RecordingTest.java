package org.cleave.report.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.engine.Status;
import org.cleave.engine.Step.Fate;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.report.internal.Runs;
import org.junit.jupiter.api.Test;

/** What a recording keeps of real searches. */
class RecordingTest {
  @Test
  void theLeavesOfEveryStepPartitionTheRoot() {
    Replay replay = Runs.solveBowl().replay();
    assertFalse(replay.isPartial());
    assertTrue(replay.lastStep() > 20);
    for (int step = 0; step <= replay.lastStep(); step++) {
      assertEquals(16, leafArea(replay, step), 1e-9, "step " + step);
    }
  }

  @Test
  void theNodeThatAStepSplitsIsOpenUntilTheNext() {
    Replay replay = Runs.solveBowl().replay();
    for (int step = 0; step < replay.lastStep(); step++) {
      Node node = replay.nodes().get(replay.splitAt(step));
      assertTrue(node.isLeafAt(step));
      assertEquals(Fate.OPEN, node.fateAt(step));
      assertEquals(Fate.SPLIT, node.fateAt(step + 1));
    }
  }

  @Test
  void anOptimalSearchLeavesNothingOpen() {
    Run run = Runs.solveBowl();
    assertEquals(Status.OPTIMAL, run.result().orElseThrow().status());
    int last = run.replay().lastStep();
    assertTrue(run.replay().nodes().stream().noneMatch(node -> node.fateAt(last) == Fate.OPEN));
  }

  @Test
  void aLongSearchLeavesABoundedRecordThatEndsAtTheResult() {
    Run run = Runs.solve(Runs.bowl(), 2, 1e6, 50_001);
    assertTrue(run.latest().nodes() >= 50_000);
    assertTrue(run.replay().isPartial());
    assertTrue(run.replay().nodes().size() <= ReplayRecorder.MAX_NODES + 2);
    assertEquals(16, leafArea(run.replay(), run.replay().lastStep()), 1e-9);
    assertTrue(run.samples().size() <= History.CAPACITY);
    assertEquals(run.latest(), run.samples().get(run.samples().size() - 1));
  }

  @Test
  void regionsWithManyAxesFillTheRecordingSooner() {
    List<Variable> all = IntStream.range(0, 400).mapToObj(j -> Variable.of("x" + j, 0, 1)).toList();
    Run run = Runs.solve(Problem.minimize(Functions.max(all)).build(), 400, 1e3, 600);
    assertTrue(run.replay().isPartial());
    assertTrue(run.replay().nodes().size() * 400L * 5 <= ReplayRecorder.MAX_NUMBERS * 1.01);
  }

  @Test
  void aHistoryInWhichEverySampleIsNewsStaysBoundedAndInOrder() {
    History history = new History();
    for (int i = 1; i <= 100_000; i++) {
      history.add(new Sample(i, 1, i / 100.0, -i, Double.NEGATIVE_INFINITY, 1));
    }
    List<Long> nodes = history.samples().stream().map(Sample::nodes).toList();
    assertTrue(nodes.size() <= History.CAPACITY);
    assertEquals(nodes.stream().sorted().distinct().toList(), nodes);
    assertEquals(1, nodes.get(0));
    assertEquals(100_000, nodes.get(nodes.size() - 1));
  }

  @Test
  void onlyAffineAxesGetAForm() {
    Landscape landscape =
        Landscape.of(Runs.bowl(), 3, p -> new double[] {2 * p[0] - p[1] + 3, p[0] * p[1]})
            .orElseThrow();
    assertEquals(new AxisForm(2, -1, 3), landscape.form(0).orElseThrow());
    assertEquals(Optional.empty(), landscape.form(1));
    assertEquals(Optional.empty(), landscape.form(2));
  }

  /** Each placing costs a pass over the whole model, before the search starts. */
  @Test
  void theFitPlacesNoMorePointsForMoreAxes() {
    assertEquals(pointsPlaced(1), pointsPlaced(1000));
  }

  private static int pointsPlaced(int axes) {
    int[] count = {0};
    Landscape.of(
        Runs.bowl(),
        axes,
        point -> {
          count[0]++;
          return new double[axes];
        });
    return count[0];
  }

  private static double leafArea(Replay replay, int step) {
    return replay.nodes().stream()
        .filter(node -> node.isLeafAt(step))
        .map(Node::sketch)
        .mapToDouble(s -> (s.upper()[0] - s.lower()[0]) * (s.upper()[1] - s.lower()[1]))
        .sum();
  }
}
