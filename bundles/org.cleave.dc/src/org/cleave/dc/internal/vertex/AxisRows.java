package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;

/**
 * What the linear rows, and an order among interchangeable variables, imply for a box on the axes.
 */
final class AxisRows {
  private static final int PASSES = 2;

  /**
   * Decimal data that touch, as 0.1 + 0.2 does 0.3, may miss by this share once they are rounded.
   */
  private static final double ROUNDING_SLACK = 0x1p-47;

  private final List<Lifting.LinearRow> rows = new ArrayList<>();
  private final List<Lifting.LinearRow> order = new ArrayList<>();

  /** Takes the variables that are no axes at their bounds; {@code rising} lists axes. */
  AxisRows(FeasibleSet set, int[] axes, int[] rising) {
    double[] lower = set.lower();
    double[] upper = set.upper();
    Box onAxes = new Box(StandardForm.select(lower, axes), StandardForm.select(upper, axes));
    Map<Integer, Integer> places = new HashMap<>();
    for (int j : axes) {
      places.put(j, places.size());
    }
    for (Row row : set.linearRows()) {
      Interval sides = Interval.of(row.lower(), row.upper());
      Map<Integer, Double> weights = new HashMap<>();
      for (int e = 0; e < row.size(); e++) {
        int j = row.column(e);
        Interval term = Interval.of(lower[j], upper[j]).times(row.value(e));
        double slack = ROUNDING_SLACK * term.magnitude();
        sides = sides.plus(Interval.of(-slack, slack));
        Integer place = places.get(j);
        if (place == null) {
          sides = sides.minus(term);
        } else {
          weights.put(place, row.value(e));
        }
      }
      AffineForm form = AffineForm.of(0, weights);
      Interval reached = LinearRanges.of(form, onAxes);
      if (reached.lower() < sides.lower() || reached.upper() > sides.upper()) {
        rows.add(new Lifting.LinearRow(form, sides.lower(), sides.upper()));
      }
    }
    for (int i = 1; i < rising.length; i++) {
      AffineForm step = AffineForm.of(0, Map.of(rising[i], 1.0, rising[i - 1], -1.0));
      order.add(new Lifting.LinearRow(step, 0, Double.POSITIVE_INFINITY));
    }
  }

  /** Returns those of its two propagators that have a row. */
  List<Propagator> propagators(Domain domain) {
    return Stream.of(
            new Rows(Part.AXIS_ROWS, rows, domain), new Rows(Part.CENTRE_ORDER, order, domain))
        .filter(each -> !each.rows().isEmpty())
        .<Propagator>map(each -> each)
        .toList();
  }

  private record Rows(Part part, List<Lifting.LinearRow> rows, Domain domain)
      implements Propagator {
    @Override
    public boolean narrow() {
      Box box = domain.axes();
      for (int pass = 0; pass < PASSES && !box.isEmpty(); pass++) {
        for (Lifting.LinearRow row : rows) {
          LinearRanges.narrow(row.form(), row.lower(), row.upper(), box);
        }
      }
      domain.narrowAxes(box);
      return false;
    }
  }
}
