package org.cleave.numerics.internal.simplex;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/** Seeded sparse linear programs that are feasible and bounded. */
public final class SparsePrograms {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private SparsePrograms() {}

  /** Rows of a few whole entries around a whole point, so that many vertices are degenerate. */
  public static LinearProgram scattered(int rows, int columns, Random random) {
    LinearProgram program = new LinearProgram(columns);
    double[] point = random.ints(columns, 0, 4).asDoubleStream().toArray();
    for (int j = 0; j < columns; j++) {
      program.setCost(j, random.nextInt(-5, 6));
      program.setBounds(j, 0, point[j] + random.nextInt(1, 4));
    }
    for (int i = 0; i < rows; i++) {
      program.addRow(rowThrough(point, random));
    }
    return program;
  }

  /** Columns of three entries that compete for rows, of which every other is an equation. */
  public static LinearProgram wide(int rows, int columns, Random random) {
    LinearProgram program = new LinearProgram(columns);
    double[][] matrix = new double[rows][columns];
    for (int j = 0; j < columns; j++) {
      program.setCost(j, random.nextInt(-100, 20));
      program.setBounds(j, 0, 10);
      for (int k = 0; k < 3; k++) {
        matrix[random.nextInt(rows)][j] = random.nextInt(1, 10);
      }
    }
    for (int i = 0; i < rows; i++) {
      double side = random.nextInt(50, 150);
      program.addRow(Row.dense(matrix[i], i % 2 == 0 ? side : -INFINITY, side));
    }
    return program;
  }

  /** Returns an equation or inequality that holds at a point. */
  public static Row rowThrough(double[] point, Random random) {
    Map<Integer, Double> entries = new TreeMap<>();
    for (int k = random.nextInt(1, 6); k > 0; k--) {
      entries.put(random.nextInt(point.length), (double) random.nextInt(-4, 5));
    }
    double value = row(entries, 0, 0).dot(point);
    return random.nextInt(4) == 0
        ? row(entries, value, value)
        : row(entries, -INFINITY, value + random.nextInt(3));
  }

  /** Flows both ways along the edges of a ring with chords. One balance is redundant. */
  public static LinearProgram network(int nodes, Random random) {
    LinearProgram program = new LinearProgram(4 * nodes);
    int[] demand = random.ints(nodes, -3, 4).toArray();
    for (int j = 0; j < 4 * nodes; j++) {
      program.setCost(j, random.nextInt(1, 10));
      program.setBounds(j, 0, INFINITY);
    }
    int chord = (int) Math.sqrt(nodes);
    for (int i = 0; i < nodes; i++) {
      Map<Integer, Double> entries = new TreeMap<>();
      for (int kind = 0; kind < 4; kind++) {
        double sign = kind % 2 == 0 ? 1 : -1;
        entries.put(4 * i + kind, sign);
        entries.put(4 * ((i + (kind < 2 ? 1 : chord)) % nodes) + kind, -sign);
      }
      double net = demand[i] - demand[(i + nodes / 3) % nodes];
      program.addRow(row(entries, net, net));
    }
    return program;
  }

  /**
   * Production, stock and one shared capacity over some periods: a staircase with a full column.
   */
  public static LinearProgram staircase(int periods, Random random) {
    LinearProgram program = new LinearProgram(2 * periods + 1);
    program.setCost(2 * periods, periods);
    program.setBounds(2 * periods, 0, 100);
    for (int t = 0; t < periods; t++) {
      program.setCost(2 * t, random.nextDouble(1, 2));
      program.setBounds(2 * t, 0, INFINITY);
      program.setBounds(2 * t + 1, 0, 30);
      double demand = random.nextDouble(2, 20);
      int before = 2 * ((t + periods - 1) % periods) + 1;
      program.addRow(row(Map.of(2 * t, 1.0, before, 0.9, 2 * t + 1, -1.0), demand, demand));
      program.addRow(
          row(Map.of(2 * t, 1.0, 2 * periods, -random.nextDouble(0.5, 1)), -INFINITY, 0));
    }
    return program;
  }

  public static Row row(Map<Integer, Double> entries, double lower, double upper) {
    Map<Integer, Double> sorted = new TreeMap<>(entries);
    return new Row(
        sorted.keySet().stream().mapToInt(Integer::intValue).toArray(),
        sorted.values().stream().mapToDouble(Double::doubleValue).toArray(),
        lower,
        upper);
  }
}
