package org.cleave.proof.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.lift.ProvedRow;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Rounds of mixed-integer rounding cuts at the root, from rows of the tableau (Gomory, 1960) and
 * from single rows. The solver's own cuts forget the disjunction that proves them; these keep it.
 */
final class SplitCuts {
  private static final int MOST_ROUNDS = 30;
  private static final int STALL_LIMIT = 3;
  private static final int CUTS_PER_ROUND = 60;
  private static final int MOST_TABLEAU_ROWS = 200;
  private static final int MOST_DIVISORS = 6;
  private static final double IDLE_SHARE = 0.01;
  private static final double MOST_PARALLELISM = 0.95;

  private final ProofLog log;
  private final ProvedProgram relaxation;
  private final Box box;
  private final Work work;

  SplitCuts(ProofLog log, ProvedProgram relaxation, Box box, Work work) {
    this.log = log;
    this.relaxation = relaxation;
    this.box = box;
    this.work = work;
  }

  /** Adds rounds while they pay, each with the cuts of another separator, and proves those left. */
  void addRounds(Runnable otherCuts) {
    double start = relaxation.value();
    for (int round = 0, idle = 0;
        round < MOST_ROUNDS
            && idle < STALL_LIMIT
            && !log.isClosed()
            && relaxation.status() == LpStatus.OPTIMAL;
        round++) {
      double last = relaxation.value();
      List<SplitCut> chosen = select(candidates());
      if (chosen.isEmpty()) {
        break;
      }
      relaxation.dropSlackCuts();
      otherCuts.run();
      chosen.forEach(cut -> relaxation.add(new ProvedRow(cut.row().shiftedBy(0), cut)));
      relaxation.solve();
      idle =
          relaxation.value() - last > IDLE_SHARE * Math.max(relaxation.limit - start, 0) / 3
              ? 0
              : idle + 1;
    }
    if (!log.isClosed()) {
      relaxation.dropSlackCuts();
      double[] all = new double[relaxation.program.rowCount()];
      Arrays.fill(all, 1);
      relaxation.establish(all);
    }
  }

  private List<SplitCut> candidates() {
    List<SplitCut> found = new ArrayList<>();
    double[] point = relaxation.point;
    IntStream.range(0, point.length)
        .filter(
            j ->
                box.isInteger(j)
                    && relaxation.simplex.isBasic(j)
                    && WholeNumbers.isFractional(point[j]))
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -WholeNumbers.distance(point[j])))
        .limit(MOST_TABLEAU_ROWS)
        .forEach(j -> cutOf(relaxation.simplex.inverseRow(j)).ifPresent(found::add));
    for (int i = 1; i < relaxation.firstCut(); i++) {
      Row row = relaxation.program.row(i);
      int[] index = {i};
      IntStream.range(0, row.size())
          .filter(
              k -> box.isInteger(row.column(k)) && WholeNumbers.isFractional(point[row.column(k)]))
          .mapToDouble(k -> Math.abs(row.value(k)))
          .distinct()
          .limit(MOST_DIVISORS)
          .mapToObj(divisor -> cutOf(new Row(index, new double[] {1 / divisor}, 0, 0)))
          .flatMap(Optional::stream)
          .max(Comparator.comparingDouble(SplitCut::efficacy))
          .ifPresent(found::add);
    }
    return found;
  }

  private Optional<SplitCut> cutOf(Row multipliers) {
    work.add(10L * relaxation.point.length);
    return SplitCut.of(log, relaxation, box, multipliers);
  }

  private List<SplitCut> select(List<SplitCut> found) {
    found.sort(Comparator.comparingDouble(cut -> -cut.efficacy()));
    List<SplitCut> chosen = new ArrayList<>();
    double[] dense = new double[relaxation.point.length];
    for (int k = 0; k < found.size() && chosen.size() < CUTS_PER_ROUND; k++) {
      SplitCut cut = found.get(k);
      Arrays.fill(dense, 0);
      cut.row().addTo(dense, 1);
      if (chosen.stream()
          .allMatch(
              other -> other.row().dot(dense) < MOST_PARALLELISM * cut.norm() * other.norm())) {
        chosen.add(cut);
      }
    }
    return chosen;
  }
}
