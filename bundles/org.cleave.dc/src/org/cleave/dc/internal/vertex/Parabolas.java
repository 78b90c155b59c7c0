package org.cleave.dc.internal.vertex;

import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.model.internal.algebra.PreciseValues;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * {@link Products} at every vertex of a cell: a constant, and a parabola in each variable. Tables
 * run over the vertices, so that the loops vectorize. A parabola is written about the centre of one
 * of its squares, which keeps cancellation small however far that is from zero.
 */
final class Parabolas {
  /** Stands for 1/0, so that a straight line has its minimum at an end, and 0 times it is 0. */
  private static final double STEEP = 1e300;

  private final List<SeparableQuadratic> quadratics;
  private final Tape tape;
  private final double[] origin;
  private final double[] reach;
  private final double[][] factors;
  private final double[] constant;
  private final double[][] slope;
  private final double[][] bend;
  private final double[][] response;
  private final int termCount;

  Parabolas(Products products, double[] lower, double[] upper, int vertexCount) {
    quadratics = products.quadratics();
    tape = products.factors();
    origin = new double[lower.length];
    int squares = 0;
    for (SeparableQuadratic quadratic : quadratics) {
      for (SeparableQuadratic.Square square : quadratic.squares()) {
        int j = square.variable();
        origin[j] = Math.max(lower[j], Math.min(square.centre(), upper[j]));
        squares++;
      }
    }
    termCount = squares + quadratics.size() + 2 * lower.length;
    reach = new double[lower.length];
    for (int j = 0; j < reach.length; j++) {
      reach[j] = Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
    }
    factors = new double[quadratics.size()][vertexCount];
    constant = new double[vertexCount];
    slope = new double[lower.length][vertexCount];
    bend = new double[lower.length][vertexCount];
    response = new double[lower.length][vertexCount];
  }

  /** Tabulates a cell, rounding down. */
  void moveTo(Cell cell) {
    for (int v = 0; v < constant.length; v++) {
      PreciseValues values = tape.preciselyAt(cell.vertex(v));
      for (int t = 0; t < factors.length; t++) {
        factors[t][v] = values.of(t).lower();
      }
      double concave = values.of(factors.length).lower();
      constant[v] = concave - DcTolerances.rounding(termCount, Math.abs(concave));
    }
    for (int j = 0; j < origin.length; j++) {
      Arrays.fill(slope[j], 0);
      Arrays.fill(bend[j], 0);
    }
    for (int t = 0; t < factors.length; t++) {
      add(quadratics.get(t), factors[t]);
    }
    for (int j = 0; j < origin.length; j++) {
      Vectors.scale(bend[j], 1 - DcTolerances.rounding(termCount, 2), constant.length);
      invert(bend[j], response[j]);
    }
  }

  /** Writes the part that depends on no variable. */
  void copyConstant(double[] values) {
    System.arraycopy(constant, 0, values, 0, constant.length);
  }

  /** Adds at each vertex the minimum of a variable's parabola plus price · z, on an interval. */
  void addMinimum(int j, double price, double lower, double upper, double[] values) {
    double from = lower - origin[j];
    double to = upper - origin[j];
    double shift = price * origin[j];
    double[] slopes = slope[j];
    double[] bends = bend[j];
    double[] responses = response[j];
    for (int v = 0; v < values.length; v++) {
      double rate = slopes[v] + price;
      double d = Math.max(from, Math.min(to, rate * responses[v]));
      values[v] += shift + d * (rate + bends[v] * d);
    }
  }

  /** Returns where that minimum lies at one vertex. */
  double minimizer(int j, double price, double lower, double upper, int vertex) {
    double free = origin[j] + (slope[j][vertex] + price) * response[j][vertex];
    return Math.max(lower, Math.min(upper, free));
  }

  private void add(SeparableQuadratic quadratic, double[] factor) {
    int count = constant.length;
    double level = quadratic.constant();
    double size = Math.abs(level);
    for (SeparableQuadratic.Linear term : quadratic.linear()) {
      Vectors.add(slope[term.variable()], term.coefficient(), factor, count);
      level += term.coefficient() * origin[term.variable()];
      size += Math.abs(term.coefficient()) * reach[term.variable()];
    }
    for (SeparableQuadratic.Square square : quadratic.squares()) {
      double offset = origin[square.variable()] - square.centre();
      Vectors.add(slope[square.variable()], 2 * square.weight() * offset, factor, count);
      Vectors.add(bend[square.variable()], square.weight(), factor, count);
      level += square.weight() * offset * offset;
      size += Math.abs(square.weight()) * offset * offset;
    }
    double error = DcTolerances.rounding(termCount, 2 * size);
    for (int v = 0; v < count; v++) {
      constant[v] += factor[v] * level - Math.abs(factor[v]) * error;
    }
  }

  private static void invert(double[] bends, double[] responses) {
    for (int v = 0; v < bends.length; v++) {
      responses[v] = -Math.min(STEEP, 0.5 / Math.max(0, bends[v]));
    }
  }
}
