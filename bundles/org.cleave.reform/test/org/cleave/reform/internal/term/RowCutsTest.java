package org.cleave.reform.internal.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.RoundedShift;
import org.junit.jupiter.api.Test;

/** The cuts that combine a row with the terms hold at every point that meets the row. */
class RowCutsTest {
  private static final int VARIABLES = 3;
  private static final int COLUMNS = 7;

  private final List<Term> terms =
      List.of(
          new ProductTerm(3, 0, 1),
          new ProductTerm(4, 0, 2),
          new SquareTerm(5, 1, 0, RoundedShift.NONE),
          new SquareTerm(6, 2, 0.5, RoundedShift.NONE));

  private final Cuts cuts = new Cuts(new double[COLUMNS]);
  private final Random random = new Random(1);

  @Test
  void productsOfRowsAndBoundsLoseNoPoint() {
    int checks = 0;
    for (int trial = 0; trial < 500; trial++) {
      Box box = randomBox();
      AffineForm form = randomForm(0, 1, 2);
      int sign = random.nextBoolean() ? 1 : -1;
      double side = form.valueAt(pointIn(box));
      RowProducts products = new RowProducts(terms);
      products.add(form, sign, side);
      double[] outside = random.doubles(COLUMNS, -5, 5).toArray();
      cuts.start(outside, false);
      products.separate(outside, box, cuts);
      checks += check(box, form, -sign, side);
    }
    assertTrue(checks > 10_000, "only " + checks);
  }

  @Test
  void clippedSecantsLoseNoPoint() {
    int checks = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Box box = randomBox();
      AffineForm form = randomForm(0, 5, 6);
      int sign = random.nextBoolean() ? 1 : -1;
      double side = form.valueAt(pointIn(box));
      cuts.start(new double[COLUMNS], true);
      new ClippedSecants(form, sign, side, terms).separate(box, cuts);
      checks += check(box, form, sign, side);
    }
    assertTrue(checks > 1000, "only " + checks);
  }

  @Test
  void clippedSecantsGiveTheHullOfAKeepOutRow() {
    Box box = lifted(new double[] {0, 0, -0.5}, new double[] {1, 8, 7.5});
    cuts.start(new double[COLUMNS], true);
    new ClippedSecants(AffineForm.of(0, Map.of(5, 1.0, 6, 1.0)), 1, 1, terms).separate(box, cuts);
    Row cut = cuts.rows().get(0);
    assertEquals(1, cut.coefficient(1), 1e-9);
    assertEquals(1, cut.coefficient(2), 1e-9);
    assertEquals(0.5, cut.lower(), 1e-9);
  }

  /** Checks the cuts at points with sign · form ≥ sign · side, and returns how many checks ran. */
  private int check(Box box, AffineForm form, int sign, double side) {
    int checks = 0;
    for (int sample = 0; sample < 50; sample++) {
      double[] point = pointIn(box);
      for (Row cut : sign * (form.valueAt(point) - side) >= 0 ? cuts.rows() : List.<Row>of()) {
        assertTrue(cut.dot(point) >= cut.lower() - 1e-12, () -> Arrays.toString(point));
        checks++;
      }
    }
    return checks;
  }

  private AffineForm randomForm(int a, int b, int c) {
    return AffineForm.of(
        0, Map.of(a, random.nextGaussian(), b, random.nextGaussian(), c, random.nextGaussian()));
  }

  private Box randomBox() {
    double[] lower = random.doubles(VARIABLES, -3, 2).toArray();
    return lifted(lower, Arrays.stream(lower).map(end -> end + random.nextDouble(4)).toArray());
  }

  private Box lifted(double[] lower, double[] upper) {
    double[] from = Arrays.copyOf(lower, COLUMNS);
    double[] to = Arrays.copyOf(upper, COLUMNS);
    Arrays.fill(from, VARIABLES, COLUMNS, Double.NEGATIVE_INFINITY);
    Arrays.fill(to, VARIABLES, COLUMNS, Double.POSITIVE_INFINITY);
    Box box = new Box(from, to);
    terms.forEach(term -> box.narrow(term.column(), term.range(box)));
    return box;
  }

  private double[] pointIn(Box box) {
    double[] point = new double[COLUMNS];
    for (int j = 0; j < VARIABLES; j++) {
      point[j] = box.clamp(j, box.lower(j) + box.width(j) * random.nextDouble(-0.2, 1.2));
    }
    terms.forEach(term -> point[term.column()] = term.value(point));
    return point;
  }
}
