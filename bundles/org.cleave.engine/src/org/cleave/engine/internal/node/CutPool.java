package org.cleave.engine.internal.node;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;

/**
 * The one store of a search's rows. Each row gets an id and its origin here. Those that hold in
 * every node last, for all threads. Any other lives as long as a node refers to it.
 */
public final class CutPool {
  /** The model's rows have their positions as ids, and all others come from here on. */
  private static final long FIRST_CUT_ID = 1L << Integer.SIZE;

  private final AtomicLong nextId = new AtomicLong(FIRST_CUT_ID);
  private volatile List<Row> lasting = List.of();
  private volatile int modelRows;
  private volatile List<Row> spare = List.of();

  /** Returns one of the model's rows with its id, which is the same on every thread. */
  public static Row modelRow(Row row, int position) {
    return row.identified(position, Part.MODEL.code());
  }

  public Row admit(Row cut, Part origin) {
    return cut.identified(nextId.getAndIncrement(), origin.code());
  }

  /**
   * Returns all rows of the relaxation as the root left them, or none before that. A change gives a
   * new list.
   */
  public List<Row> lasting() {
    return lasting;
  }

  /** Returns how many of the lasting rows come before the cuts. */
  public int modelRows() {
    return modelRows;
  }

  public void setLasting(List<Row> rows, int beforeCuts) {
    modelRows = beforeCuts;
    lasting = List.copyOf(rows);
  }

  /**
   * Asks separators for the cuts at a point, and returns them. The builder must have been started.
   */
  public List<Row> separate(
      List<Separator> separators, double[] point, Box box, Cuts cuts, Meter meter) {
    List<Row> found = new ArrayList<>();
    for (Separator separator : separators) {
      Part caller = meter.enter(separator.part());
      int before = found.size();
      separator.separate(point, box, cuts);
      for (int k = before; k < cuts.rows().size(); k++) {
        found.add(admit(cuts.rows().get(k), separator.part()));
      }
      meter.leave(caller, found.size() - before);
    }
    return found;
  }

  /**
   * Returns all cuts that the root has found. They hold in every node, where they may cut again.
   */
  public List<Row> spare() {
    return spare;
  }

  public void setSpare(Collection<Row> cuts) {
    spare = List.copyOf(cuts);
  }
}
