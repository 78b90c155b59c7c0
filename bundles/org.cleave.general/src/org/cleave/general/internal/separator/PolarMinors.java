package org.cleave.general.internal.separator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cleave.model.internal.function.Cos;
import org.cleave.model.internal.function.Sin;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.term.CurveTerm;
import org.cleave.reform.internal.term.ProductTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Finds the columns r·s·cos t and r·s·sin t, whose squares add up to r²·s². They are the Hermitian
 * minor of two numbers of sizes r and s that are an angle t apart. Either factor may be missing.
 */
final class PolarMinors {
  /** Up to here, the rounding of a phase is within what a cut allows for. */
  private static final double LARGEST_PHASE = 7;

  /** The product of some sorted factors, and a function of the angle column + phase. */
  private record Wave(List<Integer> factors, int angle, double phase) {}

  /** A column that equals a wave's sine or cosine, times a sign. */
  private record Signed(int column, int sign) {}

  private final ProductTable table;
  private final Map<Integer, Term> terms = new HashMap<>();
  private final Map<Wave, Signed> cosines = new LinkedHashMap<>();
  private final Map<Wave, Signed> sines = new HashMap<>();
  private final List<Minor> minors = new ArrayList<>();

  private PolarMinors(List<Term> all, ProductTable table) {
    this.table = table;
    all.forEach(term -> terms.put(term.column(), term));
  }

  static List<Minor> of(List<Term> terms, ProductTable table) {
    PolarMinors finder = new PolarMinors(terms, table);
    for (Term term : terms) {
      List<Integer> factors = finder.factorsOf(term.column(), 2).sorted().boxed().toList();
      for (int k = 0; k < factors.size() && factors.size() <= 3; k++) {
        if (finder.terms.get(factors.get(k)) instanceof CurveTerm curve) {
          List<Integer> others = new ArrayList<>(factors);
          others.remove(k);
          finder.read(term.column(), others, curve);
        }
      }
    }
    finder.cosines.forEach(finder::addCone);
    return finder.minors;
  }

  private IntStream factorsOf(int column, int depth) {
    return depth > 0 && terms.get(column) instanceof ProductTerm product
        ? IntStream.concat(
            factorsOf(product.argument(0), depth - 1), factorsOf(product.argument(1), depth - 1))
        : IntStream.of(column);
  }

  /** Notes a column if the curve is the sine or cosine of ± its argument plus a phase. */
  private void read(int column, List<Integer> factors, CurveTerm curve) {
    List<Formula.Step> steps = curve.curve().formula().steps();
    int sign = 1;
    double phase = 0;
    if (steps.size() == 2
        && steps.get(0) instanceof Formula.Linear line
        && line.weights().size() == 1
        && Math.abs(line.weights().get(0)) == 1
        && Math.abs(line.constant()) < LARGEST_PHASE) {
      sign = line.weights().get(0) > 0 ? 1 : -1;
      phase = line.constant() == 0 ? 0 : sign * line.constant();
    } else if (steps.size() != 1) {
      return;
    }
    if (steps.get(steps.size() - 1) instanceof Formula.Apply last
        && last.operand() == steps.size() - 1) {
      Wave wave = new Wave(factors, curve.argument(0), phase);
      if (last.function() instanceof Cos) {
        note(cosines, wave, new Signed(column, 1));
      } else if (last.function() instanceof Sin) {
        note(sines, wave, new Signed(column, sign));
      }
    }
  }

  /**
   * A second column for one product, as that of cos(−t), is tied to the first by two minors of
   * order 1.
   */
  private void note(Map<Wave, Signed> known, Wave wave, Signed found) {
    Signed first = known.putIfAbsent(wave, found);
    for (int side = -1; side <= 1 && first != null; side += 2) {
      Minor tie = new Minor(1);
      tie.add(0, 0, side * first.sign, first.column);
      tie.add(0, 0, -side * found.sign, found.column);
      minors.add(tie);
    }
  }

  private void addCone(Wave wave, Signed cosine) {
    Signed sine = sines.get(wave);
    if (sine == null) {
      return;
    }
    Minor cone = new Minor(4);
    for (int i = 0; i < 2; i++) {
      int factor = i < wave.factors.size() ? wave.factors.get(i) : ProductTable.ONE;
      if (table.of(factor, factor) == ProductTable.MISSING) {
        return;
      }
      cone.addReal(i, i, 1, table.of(factor, factor));
    }
    cone.addReal(1, 0, 1, cosine.column);
    cone.addImaginary(1, 0, sine.sign, sine.column);
    minors.add(cone);
  }
}
