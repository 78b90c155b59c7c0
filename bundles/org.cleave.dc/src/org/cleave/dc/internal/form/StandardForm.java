package org.cleave.dc.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.curvature.ConvexConcave;
import org.cleave.model.internal.curvature.NoSplitException;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.cuts.ConvexProgram;

/**
 * The paper's problem (P): minimize F(z, y) over the points z of a {@link FeasibleSet}, where y
 * copies the entries u of z that lie on the axes. It is immutable; each thread takes a {@link
 * SaddleFunction} of its own.
 */
public final class StandardForm {
  private final FeasibleSet set;
  private final ConvexConcave split;
  private final int[] axes;
  private final BitSet curved;
  private final BitSet concaveOnly = new BitSet();
  private final Tape convexSide;
  private final Tape concaveSide;

  private StandardForm(FeasibleSet set, ConvexConcave split) {
    this.set = set;
    this.split = split;
    Map<Variable, Integer> positions = Expressions.positions(set.variables());
    axes = new int[split.axes().size()];
    for (int k = 0; k < axes.length; k++) {
      axes[k] = Objects.requireNonNull(positions.get(split.axes().get(k)));
    }
    List<Variable> both = new ArrayList<>(set.variables());
    both.addAll(split.copies());
    Expression convex = split.convex().plus(split.mixed());
    curved = FeasibleSet.nonlinearIn(convex, positions);
    Set<Variable> used = new HashSet<>(convex.variables());
    for (int k = 0; k < axes.length; k++) {
      concaveOnly.set(axes[k], !used.contains(split.axes().get(k)));
    }
    convexSide = Tape.of(both, List.of(convex));
    concaveSide = Tape.of(split.copies(), List.of(split.concave()));
  }

  /**
   * Splits an objective over a set, by rule.
   *
   * @throws UnsupportedProblemException if no rule applies, or more axes are needed than allowed
   */
  public static StandardForm of(Expression objective, FeasibleSet set, int maxAxes, Work work) {
    try {
      return new StandardForm(set, ConvexConcave.of(set.bounded(objective), maxAxes, work));
    } catch (NoSplitException e) {
      throw new UnsupportedProblemException(String.valueOf(e.getMessage()));
    }
  }

  public FeasibleSet set() {
    return set;
  }

  public ConvexConcave split() {
    return split;
  }

  /** Returns the positions in z of the entries of u. */
  public int[] axes() {
    return axes.clone();
  }

  /** Returns the variables u. */
  public List<Expression> axisVariables() {
    return Arrays.stream(axes).<Expression>mapToObj(set.variables()::get).toList();
  }

  /** Returns the entries u of a point z. */
  public double[] onAxes(double[] point) {
    return select(point, axes);
  }

  /** Returns a point's entries at some positions. */
  public static double[] select(double[] point, int[] axes) {
    double[] entries = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      entries[k] = point[axes[k]];
    }
    return entries;
  }

  /** Returns the entries x of a point z: all but the axes that only the concave side uses. */
  public double[] convexEntries(double[] point) {
    double[] entries = new double[point.length - concaveOnly.cardinality()];
    for (int i = 0, j = -1; i < entries.length; i++) {
      j = concaveOnly.nextClearBit(j + 1);
      entries[i] = point[j];
    }
    return entries;
  }

  /** Returns whether a variable is an axis that the convex side does not use. */
  public boolean isConcaveOnly(int variable) {
    return concaveOnly.get(variable);
  }

  public SaddleFunction newFunction() {
    return new SaddleFunction(convexSide, concaveSide, set.variables().size(), axes);
  }

  /** Returns a solver for one thread, for minimizing F in z. */
  public ConvexProgram newProgram(Work work) {
    return set.newProgram(curved, work);
  }

  /** Describes the split, for a method that was chosen for this reason. */
  public Structure structure(String reason) {
    List<String> names = new ArrayList<>();
    for (Variable axis : split.axes()) {
      names.add(axis.name());
    }
    return Structure.of(reason, names)
        .withParts(split.convex(), split.mixed().plus(split.concave()));
  }
}
