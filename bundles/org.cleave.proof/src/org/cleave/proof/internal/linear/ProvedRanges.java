package org.cleave.proof.internal.linear;

import java.util.stream.IntStream;
import org.cleave.model.internal.work.Work;
import org.cleave.proof.internal.lift.Cost;
import org.cleave.proof.internal.lift.ProvedLifting;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.range.Box;

/**
 * Narrows columns to their ranges over the rows alone, for a relaxator that has no such program.
 */
public final class ProvedRanges {
  private final ProofLog log;
  private final ProvedProgram rows;

  /** Takes the model's rows, and the forms that the proof has defined so far. */
  public ProvedRanges(ProofLog log, Cost cost, Work work) {
    this.log = log;
    rows = new ProvedProgram(log, ProvedLifting.ofRows(log, cost, work), work);
  }

  /** Probes both ends of each column that no solution comes near. */
  public void narrow(int[] columns) {
    int size = rows.point.length;
    Box box =
        new Box(
            IntStream.range(0, size).mapToDouble(log::lower).toArray(),
            IntStream.range(0, size).mapToDouble(log::upper).toArray());
    boolean[] reached = new boolean[2 * columns.length];
    for (int end = 0; end < reached.length && !log.isClosed(); end++) {
      if (!reached[end]) {
        rows.probeEnd(columns[end / 2], end % 2 == 0, box);
        for (int later = end + 1; later < reached.length; later++) {
          reached[later] |= rows.reaches(columns[later / 2], later % 2 == 0, box);
        }
      }
    }
  }
}
