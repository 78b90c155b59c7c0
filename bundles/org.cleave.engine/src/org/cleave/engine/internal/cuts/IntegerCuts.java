package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * One round of the cuts that integer columns allow, at the solution of any relaxation with linear
 * rows.
 */
public final class IntegerCuts {
  /**
   * How hard a round tries.
   *
   * @param starts the rows from which sums are built
   * @param tableauRows the rows of the tableau that are rounded
   * @param cuts the cuts that it may add, beside one for every so many columns
   */
  public record Effort(int starts, int tableauRows, int cuts, int columnsPerCut) {
    public static final Effort ROOT = new Effort(600, 100, 50, 5);
    public static final Effort TREE = new Effort(50, 10, 10, 50);
  }

  private static final long WORK_PER_VARIABLE = 60;

  private final Node node;
  private final CutProgram program;
  private List<Row> transposedRows = List.of();
  private Row[] columns = {};
  private final Map<Part, Integer> idleRounds = new EnumMap<>(Part.class);

  public IntegerCuts(Node node, CutProgram program) {
    this.node = node;
    this.program = program;
  }

  /**
   * Returns cuts that hold at every feasible point of the domain, and cut off the last solution.
   *
   * @param modelRows how many of the program's rows come before the cuts
   * @param known cuts that were found before, and compete with the new ones
   */
  public List<Row> separate(int modelRows, Collection<Row> known, Effort effort) {
    Box box = node.domain().box();
    double[] point = program.point();
    List<Row> rows = program.rows();
    Activities space = new Activities(rows, box, point);
    CutSelection selection = new CutSelection(box, point, space.unit);
    VariableBounds bounds = new VariableBounds(space);
    MixedIntegerRounding rounding = new MixedIntegerRounding(space, selection, node.work());
    int most = effort.cuts + box.size() / effort.columnsPerCut;
    node.work().add(WORK_PER_VARIABLE * (space.count() + known.size()));
    known.forEach(selection::offer);
    ask(
        Part.PROBING_CUTS,
        selection,
        () ->
            new ProbingCuts(node.probing(), box, point, selection)
                .separate(node.preparation().integers()));
    ask(
        Part.ROUNDING_CUTS,
        selection,
        () ->
            new RowAggregation(
                    space, columnsOf(rows.subList(0, modelRows)), bounds, rounding, node.random())
                .separate(modelRows, effort.starts));
    ask(
        Part.ZERO_HALF_CUTS,
        selection,
        () -> new ZeroHalfCuts(space, rounding, node.work()).separate(2 * most));
    program
        .simplex()
        .ifPresent(
            simplex ->
                ask(
                    Part.GOMORY_CUTS,
                    selection,
                    () ->
                        new GomoryCuts(space, bounds, rounding, node.work())
                            .separate(simplex, effort.tableauRows, selection.mostEntries())));
    List<Row> chosen = new ArrayList<>();
    for (Row cut : selection.best(most)) {
      node.work().credit(Part.of(cut.origin()), 1);
      if (cut.id() == Row.NO_ID) {
        idleRounds.remove(Part.of(cut.origin()));
      }
      chosen.add(
          cut.id() == Row.NO_ID ? node.shared().pool().admit(cut, Part.of(cut.origin())) : cut);
    }
    return chosen;
  }

  private Row[] columnsOf(List<Row> rows) {
    if (!rows.equals(transposedRows) || columns.length == 0) {
      transposedRows = List.copyOf(rows);
      columns = Row.transposed(rows.toArray(new Row[0]), node.domain().box().size());
    }
    return columns;
  }

  /**
   * A separator none of whose cuts were chosen lately is asked only when its idle rounds have
   * doubled.
   */
  private boolean isDue(Part part) {
    return Integer.bitCount(idleRounds.merge(part, 1, Integer::sum)) == 1;
  }

  private void ask(Part part, CutSelection selection, Runnable separator) {
    if (node.preparation().allows(part) && isDue(part)) {
      Part caller = node.work().enter(part);
      node.work().add(WORK_PER_VARIABLE * node.domain().box().size());
      selection.setOrigin(part);
      separator.run();
      node.work().leave(caller, 0);
    }
  }
}
