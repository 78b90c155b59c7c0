package org.cleave.engine.internal.heuristic;

import java.util.Arrays;
import org.cleave.engine.internal.jump.TermVariables;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.ProductTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Fixes enough variables to make the problem linear or convex, and leaves the other integers free
 * (Berthold and Gleixner, 2014). The cover is greedy, with some noise so that each run has another:
 * of a product it takes the factor that is in more products.
 */
final class Undercover {
  private final Node node;
  private final Domain domain;
  private final Box box;
  private final int[][] variablesOf;
  private final int[] products;

  Undercover(Node node) {
    this.node = node;
    domain = node.domain();
    box = domain.box();
    variablesOf = TermVariables.of(domain.terms(), box.size());
    products = new int[box.size()];
    for (Term term : domain.terms()) {
      if (term instanceof ProductTerm) {
        products[term.argument(0)]++;
        products[term.argument(1)]++;
      }
    }
  }

  /** Returns whether the problem has something to cover that is not an integer. */
  static boolean suits(Domain domain) {
    for (int a = 0; a < domain.axisCount(); a++) {
      if (!domain.box().isInteger(domain.columnOf(a))) {
        return !domain.terms().isEmpty();
      }
    }
    return false;
  }

  /** Fixes a cover at or near a point, and returns whether propagation allows that. */
  boolean fixNear(double[] point) {
    double[] merits = new double[box.size()];
    Arrays.setAll(merits, j -> products[j] * Math.exp(node.random().nextGaussian()));
    for (Term term : domain.terms()) {
      int column = term.column();
      if (term instanceof ProductTerm) {
        int left = term.argument(0);
        int right = term.argument(1);
        if (isExactFactor(left) || isExactFactor(right)) {
          continue;
        }
        column = merits[left] >= merits[right] ? left : right;
      } else if (term instanceof LinearTerm) {
        continue;
      }
      for (int j : variablesOf[column]) {
        if (!box.isFixed(j) && !fix(j, box.isInteger(j) ? Math.rint(point[j]) : point[j])) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isExactFactor(int column) {
    return box.isBinary(column) || Arrays.stream(variablesOf[column]).allMatch(box::isFixed);
  }

  private boolean fix(int j, double wanted) {
    for (double value : new double[] {box.clamp(j, wanted), box.lower(j), box.upper(j)}) {
      if (Double.isFinite(value) && domain.tryToFix(j, value, node.search().target())) {
        return true;
      }
    }
    return false;
  }
}
