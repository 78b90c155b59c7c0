package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.List;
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
  /** A round adds at most this many cuts, and one for every so many columns. */
  private static final int FREE_CUTS = 50;

  private static final int COLUMNS_PER_CUT = 5;

  private static final long WORK_PER_COLUMN = 500;

  private final Node node;
  private final CutProgram program;

  public IntegerCuts(Node node, CutProgram program) {
    this.node = node;
    this.program = program;
  }

  /**
   * Returns cuts that hold at every feasible point of the domain, and cut off the last solution.
   *
   * @param modelRows how many of the program's rows come before the cuts
   */
  public List<Row> separate(int modelRows) {
    Box box = node.domain().box();
    double[] point = program.point();
    List<Row> rows = program.rows();
    CutSelection selection = new CutSelection(box, point);
    Activities space = new Activities(rows, box, point);
    MixedIntegerRounding rounding = new MixedIntegerRounding(space, selection);
    ask(
        Part.PROBING_CUTS,
        selection,
        () ->
            new ProbingCuts(node.probing(), box, point, selection)
                .separate(node.preparation().integers()));
    ask(
        Part.COVERS,
        selection,
        () -> rows.subList(0, modelRows).forEach(new Covers(box, point, selection)::separate));
    ask(
        Part.ROUNDING_CUTS,
        selection,
        () -> new RowAggregation(space, selection, rounding).separate(modelRows));
    program
        .simplex()
        .ifPresent(
            simplex ->
                ask(
                    Part.GOMORY_CUTS,
                    selection,
                    () -> GomoryCuts.separate(simplex, space, rounding, node.work())));
    List<Row> chosen = new ArrayList<>();
    for (Row cut : selection.best(FREE_CUTS + box.size() / COLUMNS_PER_CUT)) {
      node.work().credit(Part.of(cut.origin()), 1);
      chosen.add(node.shared().pool().admit(cut, Part.of(cut.origin())));
    }
    return chosen;
  }

  private void ask(Part part, CutSelection selection, Runnable separator) {
    if (node.preparation().allows(part)) {
      Part caller = node.work().enter(part);
      node.work().add(WORK_PER_COLUMN * node.domain().box().size());
      selection.setOrigin(part);
      separator.run();
      node.work().leave(caller, 0);
    }
  }
}
