package org.cleave.general.internal.separator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.internal.node.Separator;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.PositivePart;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.Term;

/** Eigenvector cuts on the small semidefinite matrices that products with shared factors form. */
final class MinorCuts implements Separator {
  /** The eigensolver and its matrices for one order. */
  private static final class Scratch {
    final PositivePart solver;
    final double[][] matrix;
    final double[][] factor;

    Scratch(int order, Work work) {
      solver = new PositivePart(order, work);
      matrix = new double[order][order];
      factor = new double[order][order];
    }
  }

  private static final long WORK_PER_ENTRY = 60;

  private final List<Minor> minors = new ArrayList<>();
  private final Map<Integer, Scratch> scratches = new HashMap<>();
  private final Work work;

  MinorCuts(Lifting lifting, List<Term> terms, Work work) {
    this.work = work;
    ProductTable table = new ProductTable(terms);
    ProductMinors products = new ProductMinors(table);
    minors.addAll(products.real());
    minors.addAll(products.complex(lifting.rows()));
    minors.addAll(PolarMinors.of(terms, table));
  }

  boolean isEmpty() {
    return minors.isEmpty();
  }

  @Override
  public Part part() {
    return Part.MINORS;
  }

  @Override
  public void separate(double[] point, Box box, Cuts cuts) {
    for (Minor minor : minors) {
      work.add(WORK_PER_ENTRY * minor.order * minor.order);
      Scratch scratch = scratches.computeIfAbsent(minor.order, order -> new Scratch(order, work));
      minor.separate(point, box, cuts, scratch.solver, scratch.matrix, scratch.factor);
    }
  }
}
