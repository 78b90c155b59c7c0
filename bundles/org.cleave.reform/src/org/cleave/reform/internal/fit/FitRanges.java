package org.cleave.reform.internal.fit;

import java.util.Arrays;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;

/** The {@link Enclosure}s of a sum of squares on a box, and what their ranges alone prove. */
final class FitRanges {
  /** For each line, what each linear parameter multiplies, and last the offset. */
  final Enclosure[][] factors;

  final Enclosure[] denominators;

  /** The range of each line's numerator, and the least that the line adds to the objective. */
  final Interval[] values;

  final double[] floors;

  private final SumOfSquares fit;
  private final Work work;
  private final Enclosure[] steps;
  private final double[] least;
  private final double[] most;
  private boolean isNew = true;

  FitRanges(SumOfSquares fit, Work work) {
    this.fit = fit;
    this.work = work;
    int dimension = fit.nonlinear.length;
    steps = new Enclosure[fit.steps.all.size()];
    Arrays.setAll(steps, s -> new Enclosure(dimension));
    Enclosure zero = new Enclosure(dimension);
    zero.range = Interval.of(0);
    Enclosure one = new Enclosure(dimension);
    one.centre = 1;
    one.range = Interval.of(1);
    factors = new Enclosure[fit.lines.size()][fit.linear.length + 1];
    denominators = new Enclosure[factors.length];
    for (int i = 0; i < factors.length; i++) {
      SumOfSquares.Line line = fit.lines.get(i);
      Enclosure[] row = factors[i];
      Arrays.fill(row, zero);
      line.factors().forEach((j, step) -> row[fit.placeOf(j)] = steps[step]);
      denominators[i] =
          line.denominator() == SumOfSquares.NO_STEP ? one : steps[line.denominator()];
    }
    values = new Interval[factors.length];
    floors = new double[factors.length];
    least = new double[fit.linear.length];
    most = new double[fit.linear.length];
  }

  /**
   * Moves to a box, and returns a bound. It narrows the linear parameters to where no one line
   * passes a cutoff.
   */
  double enter(Box box, double cutoff) {
    enclose(box);
    int last = factors.length - 1;
    values[last] = rangeOf(last, box);
    floors[last] = values[last].lower();
    if (values[last].isEmpty()) {
      return cutoff;
    }
    double room = Math.max(0, Rounding.addUp(cutoff, -floors[last]));
    double floor = floors[last];
    for (int i = 0; i < last && floor < cutoff; i++) {
      SumOfSquares.Line line = fit.lines.get(i);
      values[i] = rangeOf(i, box);
      double size = denominators[i].range.magnitude();
      if (line.weight() > 0) {
        double miss = Math.max(values[i].lower(), -values[i].upper()) / size;
        floors[i] = miss > 0 ? Math.max(0, Rounding.below(line.weight() * miss * miss)) : 0;
        floor = Rounding.addDown(floor, Math.min(floors[i], Double.MAX_VALUE));
        double limit = Rounding.above(size * Math.sqrt(room / line.weight()));
        narrow(i, limit >= 0 ? Interval.of(-limit, limit) : Interval.ALL, box);
      } else {
        narrow(i, line.sides(), box);
      }
      if (box.isEmpty()) {
        return cutoff;
      }
    }
    work.add(8L * last * (least.length + 4));
    return floor;
  }

  /** Only the steps above a parameter whose range has changed are done again. */
  void enclose(Box box) {
    int changed = 0;
    for (int k = 0; k < fit.nonlinear.length; k++) {
      int j = fit.nonlinear[k];
      if (!steps[k].range.equals(box.range(j))) {
        steps[k].setParameter(k, box.lower(j), box.upper(j));
        changed |= 1 << k;
      }
    }
    long done = 0;
    for (int s = fit.nonlinear.length; s < steps.length; s++) {
      Step step = fit.steps.all.get(s);
      if (isNew || (step.parameters & changed) != 0) {
        steps[s].set(step, steps);
        done++;
      }
    }
    isNew = false;
    work.add(80 * done);
  }

  /** Also notes the range of each term. */
  private Interval rangeOf(int line, Box box) {
    Interval offset = factors[line][least.length].range;
    double lower = offset.lower();
    double upper = offset.upper();
    for (int p = 0; p < least.length; p++) {
      Interval factor = factors[line][p].range;
      if (factor.isEmpty()) {
        return factor;
      }
      double from = box.lower(fit.linear[p]);
      double to = box.upper(fit.linear[p]);
      least[p] = Math.min(leastTimes(from, factor), leastTimes(to, factor));
      most[p] = -Math.min(leastTimes(-from, factor), leastTimes(-to, factor));
      lower = Rounding.addDown(lower, least[p]);
      upper = Rounding.addUp(upper, most[p]);
    }
    return offset.isEmpty() ? offset : Interval.of(lower, upper);
  }

  private static double leastTimes(double value, Interval factor) {
    return Math.min(
        Double.MAX_VALUE,
        Rounding.multiplyDown(value, value > 0 ? factor.lower() : factor.upper()));
  }

  /**
   * A term can rise above its least value only by what the line has to spare, and likewise fall.
   */
  private void narrow(int line, Interval allowed, Box box) {
    double rise = Rounding.addUp(allowed.upper(), -values[line].lower());
    double fall = Rounding.addUp(values[line].upper(), -allowed.lower());
    if (values[line].isEmpty() || rise < 0 || fall < 0) {
      box.markEmpty();
    }
    for (int p = 0; p < least.length && !box.isEmpty(); p++) {
      if (Math.min(rise, fall) < most[p] - least[p]) {
        int j = fit.linear[p];
        Interval term =
            Interval.of(
                Double.isFinite(fall) ? Rounding.addDown(most[p], -fall) : least[p],
                Double.isFinite(rise) ? Rounding.addUp(least[p], rise) : most[p]);
        box.narrow(j, Intervals.factor(term, factors[line][p].range, box.range(j)));
      }
    }
  }
}
