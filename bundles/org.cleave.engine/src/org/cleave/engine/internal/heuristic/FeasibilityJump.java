package org.cleave.engine.internal.heuristic;

import java.util.Arrays;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.Units;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Seeks a point of the linear rows without a relaxation (Luteberget and Sartor, 2023). It takes a
 * violated row, and moves the one of its variables that most lowers the weighted violation of all
 * rows. Where no move helps, that row's weight rises. From a feasible point, each variable then
 * moves with its cost as far as the rows allow. A step costs the columns of a few variables.
 */
public final class FeasibilityJump implements Heuristic {
  private static final int SAMPLE = 24;

  /** It may visit each entry so many times, and make a few visits more. */
  private static final long VISITS_PER_ENTRY = 30;

  private static final long FREE_VISITS = 100_000;
  private static final long VISIT_WORK = 6;

  /** A row holds if it misses by this share of its largest coefficient. */
  private static final double TOLERANCE = 1e-9;

  /** A variable that has moved rests for up to so many steps. */
  private static final int TABU_STEPS = 8;

  private final Node node;
  private boolean hasRun;

  public FeasibilityJump(Node node) {
    this.node = node;
  }

  @Override
  public Part part() {
    return Part.FEASIBILITY_JUMP;
  }

  @Override
  public Timing timing() {
    return Timing.FIRST;
  }

  @Override
  public boolean applies() {
    return !hasRun
        && node.domain().terms().isEmpty()
        && node.search().bestValue() == Double.POSITIVE_INFINITY;
  }

  @Override
  public void run() {
    hasRun = true;
    Walk walk = new Walk(node.preparation().graph().lifting(), node.domain().box());
    if (walk.reachesFeasibility()) {
      walk.descend();
      node.search().offer(walk.point);
    }
  }

  /** A point with its rows' activities and weights. */
  private final class Walk {
    final double[] point;
    private final Box box;
    private final double[] costs;
    private final Row[] rows;
    private final Row[] columns;
    private final double[] activities;
    private final double[] scales;
    private final double[] weights;
    private final long[] restsUntil;

    /** The violated rows in any order, and the place of each row among them or −1. */
    private final int[] violated;

    private final int[] places;
    private int violatedCount;
    private long visitsLeft = FREE_VISITS;

    Walk(Lifting lifting, Box box) {
      this.box = box;
      point = new double[lifting.variableCount()];
      Arrays.setAll(point, j -> box.clamp(j, 0));
      costs = new double[point.length];
      for (int k = 0; k < lifting.objective().size(); k++) {
        costs[lifting.objective().index(k)] = lifting.objective().coefficient(k);
      }
      rows = new Row[lifting.rows().size()];
      Arrays.setAll(rows, i -> lifting.rows().get(i).toRow());
      columns = Row.transposed(rows, point.length);
      activities = new double[rows.length];
      scales = new double[rows.length];
      weights = new double[rows.length];
      violated = new int[rows.length];
      places = new int[rows.length];
      restsUntil = new long[point.length];
      double[] ones = new double[point.length];
      Arrays.fill(ones, 1);
      for (int i = 0; i < rows.length; i++) {
        scales[i] = Units.ofRow(rows[i], ones);
        weights[i] = 1;
        places[i] = -1;
        visitsLeft += VISITS_PER_ENTRY * rows[i].size();
        setActivity(i, rows[i].dot(point));
      }
    }

    private double violation(int i, double activity) {
      double miss = Math.max(rows[i].lower() - activity, activity - rows[i].upper()) / scales[i];
      return miss > TOLERANCE ? miss : 0;
    }

    private void setActivity(int i, double activity) {
      activities[i] = activity;
      boolean isViolated = violation(i, activity) > 0;
      if (isViolated && places[i] < 0) {
        places[i] = violatedCount;
        violated[violatedCount++] = i;
      } else if (!isViolated && places[i] >= 0) {
        violated[places[i]] = violated[--violatedCount];
        places[violated[places[i]]] = places[i];
        places[i] = -1;
      }
    }

    private void move(int j, double value) {
      for (int k = 0; k < columns[j].size(); k++) {
        int i = columns[j].column(k);
        setActivity(i, activities[i] + columns[j].value(k) * (value - point[j]));
      }
      point[j] = value;
    }

    boolean reachesFeasibility() {
      for (long step = 1; violatedCount > 0 && visitsLeft > 0; step++) {
        long before = visitsLeft;
        mend(violated[node.random().nextInt(violatedCount)], step);
        node.work().add(VISIT_WORK * (before - --visitsLeft));
      }
      return violatedCount == 0;
    }

    private void mend(int i, long step) {
      Row row = rows[i];
      double wanted = (activities[i] < row.lower() ? row.lower() : row.upper()) - activities[i];
      int best = -1;
      double bestValue = 0;
      double bestGain = 0;
      int first = node.random().nextInt(row.size() + 1);
      for (int s = 0, tried = 0; s < row.size() && tried < SAMPLE; s++, visitsLeft--) {
        int k = (first + s) % row.size();
        int j = row.column(k);
        double distance = wanted / row.value(k);
        double value =
            box.clamp(
                j,
                point[j]
                    + (box.isInteger(j)
                        ? Math.copySign(WholeNumbers.above(Math.abs(distance)), distance)
                        : distance));
        if (value != point[j] && restsUntil[j] < step) {
          tried++;
          double gain = gainOf(j, value);
          if (gain > bestGain
              || (gain == bestGain
                  && best >= 0
                  && costs[j] * (value - point[j]) < costs[best] * (bestValue - point[best]))) {
            best = j;
            bestValue = value;
            bestGain = gain;
          }
        }
      }
      if (best < 0) {
        weights[i]++;
      } else {
        move(best, bestValue);
        restsUntil[best] = step + node.random().nextInt(TABU_STEPS);
      }
    }

    private double gainOf(int j, double value) {
      double gain = 0;
      for (int k = 0; k < columns[j].size(); k++) {
        int i = columns[j].column(k);
        gain +=
            weights[i]
                * (violation(i, activities[i])
                    - violation(i, activities[i] + columns[j].value(k) * (value - point[j])));
      }
      visitsLeft -= columns[j].size();
      return gain;
    }

    void descend() {
      for (int j = 0; j < point.length; j++) {
        double direction = -Math.signum(costs[j]);
        double room =
            direction > 0 ? box.upper(j) - point[j] : direction < 0 ? point[j] - box.lower(j) : 0;
        for (int k = 0; k < columns[j].size() && room > 0; k++) {
          int i = columns[j].column(k);
          double slope = direction * columns[j].value(k);
          room =
              Math.min(
                  room, ((slope > 0 ? rows[i].upper() : rows[i].lower()) - activities[i]) / slope);
        }
        room = box.isInteger(j) ? Math.floor(room) : room;
        if (room > 0 && room < Double.POSITIVE_INFINITY) {
          move(j, point[j] + direction * room);
        }
      }
    }
  }
}
