package org.cleave.reform.internal.term;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.range.Box;

/**
 * Cuts for a row Σ aᵢ·wᵢ ≥ b that wants squares to be large, such as one that keeps two points
 * apart. A square that satisfies the row alone counts for no more than that, so its secant need
 * only reach that level. For x² + y² ≥ 1 on [0, 8]², the secants give 8x + 8y ≥ 1, and the clipped
 * ones x + y ≥ 1, which is the convex hull. It is coefficient tightening, applied to a curve.
 */
public final class ClippedSecants {
  /** Longer rows gain nothing, since no one term comes near their side. */
  private static final int MOST_TERMS = 8;

  private final AffineForm form;
  private final int sign;
  private final double side;

  /** The entries of the form that are squares with a positive weight, and their terms. */
  private final List<Integer> entries = new ArrayList<>();

  private final List<SquareTerm> squares = new ArrayList<>();

  /** Takes the row sign · form ≥ sign · side, and the terms of all columns after the variables. */
  public ClippedSecants(AffineForm form, int sign, double side, List<Term> terms) {
    this.form = form;
    this.sign = sign;
    this.side = sign * side;
    for (int k = 0; k < form.size() && form.size() <= MOST_TERMS && !terms.isEmpty(); k++) {
      int index = form.index(k) - terms.get(0).column();
      if (index >= 0 && terms.get(index) instanceof SquareTerm square && weight(k) > 0) {
        entries.add(k);
        squares.add(square);
      }
    }
  }

  public boolean isUseful() {
    return Double.isFinite(side) && !squares.isEmpty() && form.size() > 1;
  }

  /** Offers the row with each square that can be clipped replaced by its clipped secant. */
  public void separate(Box box, Cuts cuts) {
    double shortfall = side;
    for (int k = 0; k < form.size(); k++) {
      shortfall = Rounding.addUp(shortfall, -least(k, box));
    }
    if (!(shortfall > 0 && shortfall < Double.POSITIVE_INFINITY)) {
      return;
    }
    double limit = side;
    boolean clipped = false;
    for (int k = 0, s = 0; k < form.size(); k++) {
      SquareTerm square = s < entries.size() && entries.get(s) == k ? squares.get(s++) : null;
      double level =
          square == null
              ? 0
              : Rounding.addUp(box.lower(form.index(k)), Rounding.divideUp(shortfall, weight(k)));
      Interval reach = square == null ? Interval.EMPTY : square.rangeBelow(level, box);
      if (square == null || reach.isEmpty()) {
        cuts.add(weight(k), form.index(k));
      } else {
        double slope = weight(k) * square.secantSlope(reach);
        limit = Rounding.addDown(limit, -square.secantHeight(weight(k), slope, reach));
        cuts.add(slope, square.argument(0));
        clipped = true;
      }
    }
    cuts.atLeast(clipped ? limit : Double.NaN);
  }

  private double weight(int entry) {
    return sign * form.coefficient(entry);
  }

  private double least(int entry, Box box) {
    int column = form.index(entry);
    return Rounding.multiplyDown(
        weight(entry), weight(entry) > 0 ? box.lower(column) : box.upper(column));
  }
}
