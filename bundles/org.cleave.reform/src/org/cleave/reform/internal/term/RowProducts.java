package org.cleave.reform.internal.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.range.Box;

/**
 * Cuts from the product of a linear inequality and a bound: (b − a·x) · (y − l) ≥ 0, which is the
 * first level of Sherali and Adams's reformulation-linearization technique (RLT). Each product x·y
 * is replaced by its column, or by a McCormick plane if it has none. The bounds are the node's, so
 * the cuts tighten as y is split. A round costs the total length of the listed rows.
 */
public final class RowProducts {
  private static final int LONGEST_ROW = 40;
  private static final int MOST_ENTRIES = 20_000;
  private static final int NO_COLUMN = -1;

  /**
   * The row sign · form ≤ sign · side, a factor, and the column of each entry's product with it.
   */
  private static final class Pair {
    final AffineForm form;
    final int sign;
    final double side;
    final int factor;
    final int[] products;

    Pair(AffineForm form, int sign, double side, int factor, int[] products) {
      this.form = form;
      this.sign = sign;
      this.side = side;
      this.factor = factor;
      this.products = products;
    }
  }

  /** For each column, the columns that it is multiplied by, and those products' columns. */
  private final Map<Integer, Map<Integer, Integer>> products = new HashMap<>();

  private final List<Pair> pairs = new ArrayList<>();
  private int entries;

  public RowProducts(List<Term> terms) {
    for (Term term : terms) {
      if (term instanceof ProductTerm) {
        note(term.argument(0), term.argument(1), term.column());
        note(term.argument(1), term.argument(0), term.column());
      } else if (term instanceof SquareTerm square && square.shift() == 0) {
        note(term.argument(0), term.argument(0), term.column());
      }
    }
  }

  private void note(int left, int right, int product) {
    products.computeIfAbsent(left, column -> new HashMap<>()).put(right, product);
  }

  /**
   * Pairs sign · form ≤ sign · side with each factor that multiplies at least half of its columns.
   */
  public void add(AffineForm form, int sign, double side) {
    if (form.size() < 2 || form.size() > LONGEST_ROW || !Double.isFinite(side)) {
      return;
    }
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int k = 0; k < form.size(); k++) {
      productsOf(form.index(k)).keySet().forEach(factor -> counts.merge(factor, 1, Integer::sum));
    }
    counts.forEach(
        (factor, count) -> {
          if (2 * count >= form.size() && entries < MOST_ENTRIES) {
            int[] columns = new int[form.size()];
            Arrays.setAll(columns, k -> productsOf(factor).getOrDefault(form.index(k), NO_COLUMN));
            pairs.add(new Pair(form, sign, side, factor, columns));
            entries += form.size();
          }
        });
  }

  private Map<Integer, Integer> productsOf(int column) {
    return products.getOrDefault(column, Map.of());
  }

  public boolean isEmpty() {
    return pairs.isEmpty();
  }

  /** Offers the cuts that a point violates. */
  public void separate(double[] point, Box box, Cuts cuts) {
    for (Pair pair : pairs) {
      for (int direction = -1; direction <= 1; direction += 2) {
        double end = direction > 0 ? box.lower(pair.factor) : box.upper(pair.factor);
        if (valueAt(pair, direction * pair.sign, end, point, box) < 0) {
          addCut(pair, direction * pair.sign, end, point, box, cuts);
        }
      }
    }
  }

  /** Returns scale · (side − form) · (y − end), linearized. It is not negative where that fails. */
  private static double valueAt(Pair pair, int scale, double end, double[] point, Box box) {
    int y = pair.factor;
    double value = scale * pair.side * (point[y] - end);
    for (int k = 0; k < pair.products.length; k++) {
      int x = pair.form.index(k);
      double weight = -scale * pair.form.coefficient(k);
      double product =
          pair.products[k] != NO_COLUMN
              ? point[pair.products[k]]
              : plane(weight, x, y, usesLowerX(weight, x, y, point, box), point, box);
      value += weight * (product - end * point[x]);
    }
    return Double.isFinite(value) ? value : 0;
  }

  private static void addCut(Pair pair, int scale, double end, double[] point, Box box, Cuts cuts) {
    int y = pair.factor;
    double slope = scale * pair.side;
    double constant = -slope * end;
    double size = Math.abs(constant) + Math.abs(slope) * reach(y, point, box);
    for (int k = 0; k < pair.products.length; k++) {
      int x = pair.form.index(k);
      double weight = -scale * pair.form.coefficient(k);
      if (pair.products[k] != NO_COLUMN) {
        cuts.add(weight, pair.products[k]).add(-weight * end, x);
      } else {
        boolean lowerX = usesLowerX(weight, x, y, point, box);
        double cornerX = lowerX ? box.lower(x) : box.upper(x);
        double cornerY = cornerY(weight, y, lowerX, box);
        cuts.add(weight * (cornerY - end), x);
        slope += weight * cornerX;
        constant -= weight * cornerX * cornerY;
        size += Math.abs(weight * cornerX) * (Math.abs(cornerY) + reach(y, point, box));
      }
    }
    cuts.add(slope, y).atLeast(-constant, size, box);
  }

  private static double reach(int column, double[] point, Box box) {
    return Double.isFinite(box.width(column))
        ? box.range(column).magnitude()
        : 1 + Math.abs(point[column]);
  }

  /** Chooses the lower, at the point, of the two McCormick planes above weight · x·y. */
  private static boolean usesLowerX(double weight, int x, int y, double[] point, Box box) {
    double upper = weight * plane(weight, x, y, false, point, box);
    return !Double.isFinite(upper) || weight * plane(weight, x, y, true, point, box) <= upper;
  }

  private static double plane(
      double weight, int x, int y, boolean lowerX, double[] point, Box box) {
    double cornerX = lowerX ? box.lower(x) : box.upper(x);
    double cornerY = cornerY(weight, y, lowerX, box);
    return cornerX * point[y] + cornerY * point[x] - cornerX * cornerY;
  }

  private static double cornerY(double weight, int y, boolean lowerX, Box box) {
    return lowerX == (weight > 0) ? box.upper(y) : box.lower(y);
  }
}
