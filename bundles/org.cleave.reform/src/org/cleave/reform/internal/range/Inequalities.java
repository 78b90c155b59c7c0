package org.cleave.reform.internal.range;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * Linear inequalities sign · form ≤ limit over a box, each with a running count of its slack
 * (Achterberg, 2007, section 7.1). A changed bound costs one step for each inequality that leans on
 * it, and only one whose slack is under its widest term can narrow anything.
 *
 * <p>The counts are in plain arithmetic, and only say where to look. {@link LinearRanges} narrows.
 */
public final class Inequalities {
  /**
   * A larger term would leave too much rounding in a running sum, so its inequality is always due.
   */
  private static final double LARGEST_TERM = 1e9;

  private static final long VISIT_WORK = 40;
  private static final long ENTRY_WORK = 6;
  private static final long NARROWING_WORK = 15;

  /** One inequality, with its slack at the bounds that were last noted. */
  public static final class Inequality {
    private final AffineForm form;
    private final int sign;
    private final int condition;
    private double limit;
    private double slack;
    private double widestTerm;
    private int endlessTerms;
    private int largeTerms;

    private Inequality(AffineForm form, int sign, double limit, int condition) {
      this.form = form;
      this.sign = sign;
      this.limit = limit;
      this.condition = condition;
    }

    private boolean isDue() {
      return endlessTerms <= 1 && (limit + slack < widestTerm || largeTerms > 0);
    }

    private void count(double term, int times) {
      if (Math.abs(term) <= LARGEST_TERM) {
        slack -= times * term;
      } else if (Double.isInfinite(term)) {
        endlessTerms += times;
      } else {
        largeTerms += times;
      }
    }

    public void setLimit(double newLimit) {
      limit = newLimit;
    }
  }

  /** The inequalities that lean on one bound of a column, with its coefficients there. */
  private static final class Users {
    Inequality[] inequalities = new Inequality[2];
    double[] coefficients = new double[2];
    int size;

    void add(Inequality inequality, double coefficient) {
      if (size == inequalities.length) {
        inequalities = Arrays.copyOf(inequalities, 2 * size);
        coefficients = Arrays.copyOf(coefficients, 2 * size);
      }
      inequalities[size] = inequality;
      coefficients[size++] = coefficient;
    }

    void remove(Inequality inequality) {
      int k = size - 1;
      while (!inequalities[k].equals(inequality)) {
        k--;
      }
      inequalities[k] = inequalities[--size];
      coefficients[k] = coefficients[size];
    }
  }

  private final Box box;
  private final Work work;

  /** The share of each column's range that a change must not leave, to be worth making. */
  private final double[] shares;

  /** By the ends of the columns: 2j is the lower bound of column j, and 2j + 1 its upper bound. */
  private final @Nullable Users[] users;

  private final double[] noted;
  private final List<Inequality> all = new ArrayList<>();

  /** Takes over the shares, which the caller may change before a call of {@link #measure()}. */
  public Inequalities(Box box, double[] shares, Work work) {
    this.box = box;
    this.shares = shares;
    this.work = work;
    users = new Users[2 * box.size()];
    noted = new double[users.length];
    Arrays.setAll(noted, this::boundAt);
  }

  private double boundAt(int end) {
    return end % 2 == 0 ? box.lower(end / 2) : box.upper(end / 2);
  }

  private static int endOf(Inequality inequality, int entry) {
    return 2 * inequality.form.index(entry)
        + (inequality.sign * inequality.form.coefficient(entry) > 0 ? 0 : 1);
  }

  /**
   * Adds one that belongs to some condition of the caller's, given the widest box that it will
   * meet.
   */
  public Inequality add(AffineForm form, int sign, double limit, int condition, Box widest) {
    Inequality inequality = new Inequality(form, sign, limit, condition);
    for (int k = 0; k < form.size(); k++) {
      int end = endOf(inequality, k);
      Users known = users[end];
      users[end] = known = known == null ? new Users() : known;
      known.add(inequality, sign * form.coefficient(k));
    }
    measure(inequality, widest);
    all.add(inequality);
    return inequality;
  }

  public void remove(Inequality inequality) {
    for (int k = 0; k < inequality.form.size(); k++) {
      Objects.requireNonNull(users[endOf(inequality, k)]).remove(inequality);
    }
    all.remove(all.lastIndexOf(inequality));
  }

  /** Measures all anew, once the box will never again be wider than it is. */
  public void measure() {
    all.forEach(inequality -> measure(inequality, box));
  }

  private void measure(Inequality inequality, Box widest) {
    AffineForm form = inequality.form;
    inequality.slack = -inequality.sign * form.constant();
    inequality.widestTerm = 0;
    inequality.endlessTerms = 0;
    inequality.largeTerms = 0;
    for (int k = 0; k < form.size(); k++) {
      int j = form.index(k);
      inequality.count(inequality.sign * form.coefficient(k) * noted[endOf(inequality, k)], 1);
      inequality.widestTerm =
          Math.max(
              inequality.widestTerm, Math.abs(form.coefficient(k)) * widest.width(j) * shares[j]);
    }
  }

  /**
   * Takes a column's present bounds, and names the condition of each inequality that may now
   * narrow.
   */
  public void note(int column, @Nullable IntConsumer due) {
    for (int end = 2 * column; end <= 2 * column + 1; end++) {
      double before = noted[end];
      double now = boundAt(end);
      Users leaning = users[end];
      noted[end] = now;
      if (now == before || leaning == null) {
        continue;
      }
      for (int k = 0; k < leaning.size; k++) {
        Inequality inequality = leaning.inequalities[k];
        inequality.count(leaning.coefficients[k] * before, -1);
        inequality.count(leaning.coefficients[k] * now, 1);
        if (due != null && inequality.isDue()) {
          due.accept(inequality.condition);
        }
      }
      work.add(ENTRY_WORK * leaning.size);
    }
  }

  /** Narrows the box by an inequality, whose columns must all have been noted. */
  public void narrow(Inequality inequality) {
    work.add(VISIT_WORK);
    if (inequality.limit < Double.POSITIVE_INFINITY
        && inequality.isDue()
        && mayNarrow(inequality)) {
      work.add(NARROWING_WORK * inequality.form.size());
      LinearRanges.narrowFromAbove(inequality.form, inequality.sign, inequality.limit, box, shares);
    }
  }

  private boolean mayNarrow(Inequality inequality) {
    AffineForm form = inequality.form;
    double room = inequality.limit + inequality.slack;
    if (room < 0 || inequality.endlessTerms + inequality.largeTerms > 0) {
      return true;
    }
    work.add(ENTRY_WORK * form.size());
    for (int k = 0; k < form.size(); k++) {
      int j = form.index(k);
      if (room < Math.abs(form.coefficient(k)) * box.width(j) * shares[j]) {
        return true;
      }
    }
    return false;
  }
}
