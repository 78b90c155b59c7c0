package org.cleave.general.internal.separator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.cleave.engine.internal.node.Probing;
import org.cleave.engine.internal.node.Separator;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.ProductTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Tighter estimators for the convex side of a term w = f(z) of one argument.
 *
 * <ul>
 *   <li>If z is integer, the chord between two neighbouring whole numbers bounds f at all of them.
 *       For a binary that makes the term exact, as in z² = z.
 *   <li>If one value of a binary y switches z off, fixing it, a tangent may be moved by a multiple
 *       of y until it touches f there too. That is the perspective cut of Frangioni and Gentile
 *       (2006).
 * </ul>
 */
public final class IntegerEstimators implements Separator {
  /** A binary's value that fixes the argument of a term, with the ranges of z and w there. */
  public record Switch(int term, int binary, int offValue, Interval argument, Interval value) {}

  /** A range of this share of the root's width counts as a point. */
  private static final double POINT_SHARE = 1e-6;

  /** Under this, a switch is so nearly off that the point of its tangent is noise. */
  private static final double LEAST_ON = 1e-4;

  private final List<Term> terms;
  private final BiPredicate<Term, Integer> matters;
  private List<Switch> switches = List.of();
  private final List<Term> onIntegers = new ArrayList<>();
  private final double[] moved;
  private final Cuts tangents;

  /**
   * Takes one thread's terms, and the test of whether cuts on a side of one can raise the bound.
   */
  public IntegerEstimators(List<Term> terms, BiPredicate<Term, Integer> matters, Box root) {
    this.terms = terms;
    this.matters = matters;

    for (Term term : terms) {
      if (isCurve(term) && root.isInteger(term.argument(0))) {
        onIntegers.add(term);
      }
    }
    moved = new double[root.size()];
    tangents = new Cuts(new double[root.size()]);
  }

  private static boolean isCurve(Term term) {
    return term.argumentCount() == 1 && !(term instanceof LinearTerm);
  }

  public void setSwitches(List<Switch> found) {
    switches = found;
  }

  /** Finds the switches of the terms in what probing implies. */
  public static List<Switch> switchesOf(
      List<Term> terms, int[] integers, Probing probing, Box box) {
    Map<Integer, List<Integer>> termsOf = new HashMap<>();
    for (int t = 0; t < terms.size(); t++) {
      if (isCurve(terms.get(t)) && !box.isBinary(terms.get(t).argument(0))) {
        termsOf.computeIfAbsent(terms.get(t).argument(0), z -> new ArrayList<>()).add(t);
      }
    }
    List<Switch> switches = new ArrayList<>();
    for (int binary : integers) {
      for (int value = 0; value < 2 && box.isBinary(binary); value++) {
        Probing.Consequences implied = probing.of(binary, value);
        for (int k = 0; k < implied.size(); k++) {
          int z = implied.column(k);
          Interval argument = implied.range(z, box);
          boolean off =
              implied.upper(k) - implied.lower(k) < POINT_SHARE * Math.min(1, box.width(z));
          for (int t : off ? termsOf.getOrDefault(z, List.of()) : List.<Integer>of()) {
            switches.add(
                new Switch(t, binary, value, argument, implied.range(terms.get(t).column(), box)));
          }
        }
      }
    }
    return switches;
  }

  /**
   * Returns the rows that are worth keeping in every node: those that make a product with a binary
   * factor or a function of a binary exact, and one perspective cut for each switch.
   */
  public List<Row> lasting(Box box) {
    double[] point = new double[box.size()];
    Cuts cuts = new Cuts(new double[box.size()]);
    cuts.start(point, true);
    for (int side = -1; side <= 1; side += 2) {
      for (Term term : terms) {
        if (term instanceof ProductTerm && matters.test(term, side)) {
          if (box.isBinary(term.argument(0)) || box.isBinary(term.argument(1))) {
            term.separate(side, point, box, cuts);
          }
        } else if (isCurve(term) && box.isBinary(term.argument(0)) && matters.test(term, side)) {
          addChord(term, side, 0, box, cuts);
        }
      }
      for (Switch toggle : switches) {
        Term term = terms.get(toggle.term);
        if (matters.test(term, side) && term.isConvex(side, box)) {
          int z = term.argument(0);
          addPerspective(toggle, side, (box.lower(z) + box.upper(z)) / 2, box, cuts);
        }
      }
    }
    // The bounds of a column say the same as a row of it alone.
    return cuts.rows().stream().filter(row -> row.size() > 1).toList();
  }

  @Override
  public void separate(double[] point, Box box, Cuts cuts) {
    for (int side = -1; side <= 1; side += 2) {
      for (Term term : onIntegers) {
        if (WholeNumbers.isFractional(box.clamp(term.argument(0), point[term.argument(0)]))
            && matters.test(term, side)
            && term.isConvex(side, box)) {
          addChord(term, side, Math.floor(point[term.argument(0)]), box, cuts);
        }
      }
      for (Switch toggle : switches) {
        double on = Math.abs(point[toggle.binary] - toggle.offValue);
        Term term = terms.get(toggle.term);
        if (on > LEAST_ON
            && on < 1 - LEAST_ON
            && box.isBinary(toggle.binary)
            && matters.test(term, side)) {
          separatePerspective(toggle, side, on, point, box, cuts);
        }
      }
    }
  }

  /**
   * The heights are known to within rounding, and that error grows along the line. So the chord is
   * made of the lower heights, and the rest of the range pays for their distance from the upper
   * ones.
   */
  private void addChord(Term term, int side, double floor, Box box, Cuts cuts) {
    int z = term.argument(0);

    Interval left = heightAt(term, floor, box).times(side);
    Interval right = heightAt(term, floor + 1, box).times(side);
    if (!left.isEmpty() && !right.isEmpty() && left.isBounded() && right.isBounded()) {
      Interval slopes = right.minus(left);
      double slope = right.lower() - left.lower();
      Interval tilt = slopes.plus(-slope).times(box.range(z).plus(-floor));
      double intercept = left.plus(tilt).minus(Interval.of(floor).times(slope)).lower();
      cuts.add(-slope, z).add(side, term.column()).atLeast(intercept);
    }
  }

  private static Interval heightAt(Term term, double at, Box box) {
    int mark = box.trail().size();
    box.narrow(term.argument(0), at, at);
    Interval height = term.range(box);
    box.undo(mark);
    return height;
  }

  private void separatePerspective(
      Switch toggle, int side, double on, double[] point, Box box, Cuts cuts) {
    Term term = terms.get(toggle.term);
    int z = term.argument(0);
    double off = toggle.argument.lower();
    moved[z] = box.clamp(z, off + (point[z] - off) / on);
    double height = term.value(moved);
    double mixed = on * height + (1 - on) * toggle.value.lower();
    if (side * (mixed - point[term.column()]) > 0) {
      addPerspective(toggle, side, moved[z], box, cuts);
    }
  }

  private void addPerspective(Switch toggle, int side, double touching, Box box, Cuts cuts) {
    Term term = terms.get(toggle.term);
    int z = term.argument(0);
    moved[z] = touching;
    if (!Double.isFinite(touching) || toggle.argument.isEmpty() || toggle.value.isEmpty()) {
      return;
    }
    tangents.start(moved, true);
    term.separate(side, moved, box, tangents);
    for (Row tangent : tangents.rows()) {
      double slope = tangent.coefficient(z);
      double weight = tangent.coefficient(term.column());
      double least = toggle.argument.times(slope).plus(toggle.value.times(weight)).lower();
      double lift = Rounding.addDown(least, -tangent.lower());
      if (lift > 0) {
        cuts.add(slope, z)
            .add(weight, term.column())
            .add(toggle.offValue == 0 ? lift : -lift, toggle.binary);
        cuts.atLeast(
            toggle.offValue == 0 ? Rounding.addDown(tangent.lower(), lift) : tangent.lower());
      }
    }
  }

  @Override
  public Part part() {
    return Part.INTEGER_ESTIMATORS;
  }
}
