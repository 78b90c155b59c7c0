package org.cleave.engine.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;

/**
 * A minimization with fewer or simpler linear rows than another, and the same optimal value. The
 * reductions are those of Achterberg et al., "Presolve reductions in mixed integer programming"
 * (2020), in rounds that each cost a few passes over the rows.
 *
 * <p>Invariant: each feasible point extends to one of the given problem with the same value, and a
 * variable that stays means what it did. Nothing is rounded, so that holds in the model's decimals.
 * Presolve never gives the verdict "infeasible": at a contradiction it leaves all to the search.
 */
public final class Reduced {
  private static final int MOST_ROUNDS = 30;

  /** A round earns another if it changed at least this share of the rows and columns. */
  private static final double WORTHWHILE_SHARE = 1e-3;

  private final Problem problem;
  private final List<Implication> implications = new ArrayList<>();
  private final int[] left;
  private final Postsolve postsolve;
  private final int givenCount;

  private Reduced(Translation translation, Preparation given) {
    postsolve = translation.model.postsolve;
    givenCount = translation.model.columnCount();
    left = IntStream.range(0, givenCount).filter(j -> !postsolve.isRemoved(j)).toArray();
    for (Implication rule : given.implications()) {
      implications.add(rule.renumbered(left));
    }
    Problem smaller =
        translation.model.changes() == 0 ? given.problem() : translation.toProblem(left);
    List<Constraint> ordering =
        given.hasIntegers() && given.allows(Part.SYMMETRY_ROWS)
            ? SymmetryRows.of(smaller, Implication.columnsOf(implications), given)
            : List.of();
    problem = ordering.isEmpty() ? smaller : smaller.toBuilder().subjectTo(ordering).build();
  }

  /** Reduces a minimization whose integers have whole bounds, if the allowed parts can. */
  public static Optional<Reduced> of(Preparation given) {
    return of(new Translation(given), given);
  }

  /**
   * Reduces the part of a problem in which the integers, and the variables that it fixes, lie in a
   * box.
   */
  public static Optional<Reduced> within(Preparation given, Box box) {
    Translation translation = new Translation(given);
    for (int j = 0; j < translation.model.columnCount(); j++) {
      if (box.isInteger(j) || box.isFixed(j)) {
        translation.model.narrow(j, box.lower(j), box.upper(j));
      }
    }
    FixedColumns.reduce(translation.model);
    return of(translation, given);
  }

  private static Optional<Reduced> of(Translation translation, Preparation given) {
    LinearModel model = translation.model;
    double worthwhile = WORTHWHILE_SHARE * (model.rows.length + model.columnCount());
    long before = Long.MIN_VALUE / 2;
    for (int round = 0;
        round < MOST_ROUNDS && model.changes() - before > worthwhile && !model.isContradictory();
        round++) {
      before = model.changes();
      runRound(model, given::allows);
    }
    Reduced reduced = model.isContradictory() ? null : new Reduced(translation, given);
    return reduced == null || reduced.problem.equals(given.problem())
        ? Optional.empty()
        : Optional.of(reduced);
  }

  private static void runRound(LinearModel model, Predicate<Part> allowed) {
    if (allowed.test(Part.SUBSTITUTION)) {
      Substitution.reduce(model, allowed.test(Part.DUAL_FIXING));
    }
    if (allowed.test(Part.PARALLEL_ROWS)) {
      ParallelRows.reduce(model);
    }
    if (allowed.test(Part.DUAL_FIXING)) {
      DualFixing.reduce(model);
    }
    if (allowed.test(Part.ROW_ACTIVITIES)) {
      FixedColumns.reduce(model);
      RowActivities.reduce(model);
    }
    FixedColumns.reduce(model);
  }

  public Problem problem() {
    return problem;
  }

  public List<Implication> implications() {
    return List.copyOf(implications);
  }

  /** Returns the position of each variable among those of the given problem, in rising order. */
  public int[] sources() {
    return left.clone();
  }

  /** Returns the point of the given problem for one of this. Any thread may call it. */
  public double[] restore(double[] point) {
    double[] whole = new double[givenCount];
    for (int j = 0; j < left.length; j++) {
      whole[left[j]] = point[j];
    }
    postsolve.complete(whole);
    return whole;
  }

  /** Returns the values of the variables that are left, from a point of the given problem. */
  public double[] project(double[] point) {
    double[] values = new double[left.length];
    Arrays.setAll(values, j -> point[left[j]]);
    return values;
  }
}
