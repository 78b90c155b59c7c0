package org.cleave.engine.internal.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Nodes;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.Box;
import org.junit.jupiter.api.Test;

/** No cut and no tightened row may exclude a feasible point, by however little. */
class IntegerCutsTest {
  private static final int ROUNDS = 4;

  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** Checks in exact arithmetic on a grid of points, which holds many vertices of the hull. */
  @Test
  void cutsKeepEveryFeasiblePointOfRandomRows() {
    int cutCount = 0;
    int tightenedCount = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(7919L * seed);
      Node node = Nodes.rootOf(randomProblem(random));
      Domain domain = node.domain();
      List<double[]> feasible = new ArrayList<>();
      enumerate(new double[variables.size()], 0, feasible);
      if (!domain.load(BoundChanges.NONE, Double.POSITIVE_INFINITY)
          || !node.probing().run(Double.POSITIVE_INFINITY)) {
        assertEquals(List.of(), feasible, "seed " + seed);
        continue;
      }
      CoefficientTightening tightening = new CoefficientTightening(domain.box(), node.probing());
      List<Row> derived = new ArrayList<>(rows.stream().map(tightening::tightened).toList());
      tightenedCount +=
          (int) derived.stream().filter(row -> row.size() > 0 && !rows.contains(row)).count();
      derived.addAll(cutsOf(node, random));
      cutCount += derived.size() - rows.size();
      for (double[] x : feasible) {
        for (int j = 0; j < x.length; j++) {
          assertEquals(x[j], domain.box().clamp(j, x[j]), 0, "seed " + seed);
        }
        for (Row row : derived) {
          assertTrue(holdsExactly(row, x), "seed " + seed + " loses " + Arrays.toString(x));
        }
      }
    }
    assertTrue(
        cutCount > 200 && tightenedCount > 20, cutCount + " cuts, " + tightenedCount + " rows");
  }

  private Problem randomProblem(Random random) {
    variables.clear();
    rows.clear();
    for (int j = 0; j < 5; j++) {
      variables.add(Variable.binary("y" + j));
    }
    variables.add(Variable.integer("n", -2, 2));
    variables.add(Variable.of("u", 0, 3));
    variables.add(Variable.of("v", -1, random.nextBoolean() ? 2 : Double.POSITIVE_INFINITY));
    double unit = new double[] {1, 0.25, 0.1, 1e5 / 3}[random.nextInt(4)];
    for (int i = 0; i < 4; i++) {
      double[] a = new double[variables.size()];
      Arrays.setAll(a, j -> random.nextInt(3) == 0 ? 0 : unit * (random.nextInt(15) - 5));
      rows.add(Row.dense(a, Double.NEGATIVE_INFINITY, unit * (2 + random.nextInt(12))));
    }
    rows.add(new Row(new int[] {0, 6}, new double[] {50, -1}, 0, Double.POSITIVE_INFINITY));
    Problem.Builder problem = Problem.minimize(variables.get(0)).variables(variables);
    for (Row row : rows) {
      Sum.Builder body = Sum.builder();
      IntStream.range(0, row.size())
          .forEach(k -> body.add(row.value(k), variables.get(row.column(k))));
      problem.subjectTo(body.build().between(row.lower(), row.upper()));
    }
    return problem.build();
  }

  private List<Row> cutsOf(Node node, Random random) {
    Box box = node.domain().box();
    LinearProgram program = new LinearProgram(box.size());
    for (int j = 0; j < box.size(); j++) {
      program.setBounds(j, box.lower(j), box.upper(j));
      program.setCost(j, j == 7 ? random.nextDouble() : random.nextDouble(-3, 1));
    }
    List<Row> all = new ArrayList<>(rows);
    all.forEach(program::addRow);
    Simplex simplex = new Simplex(program, () -> {});
    double[] point = new double[box.size()];
    IntegerCuts cuts = new IntegerCuts(node, new Solved(all, point, simplex));
    for (int round = 0; round < ROUNDS && simplex.solve() == LpStatus.OPTIMAL; round++) {
      simplex.values(point);
      for (Row cut : cuts.separate(rows.size(), List.of(), IntegerCuts.Effort.ROOT)) {
        assertTrue(cut.dot(point) < cut.lower());
        all.add(cut);
        program.addRow(cut);
      }
    }
    return all.subList(rows.size(), all.size());
  }

  private void enumerate(double[] x, int next, List<double[]> feasible) {
    if (next < x.length) {
      Variable variable = variables.get(next);
      for (x[next] = variable.lower(); x[next] <= Math.min(3, variable.upper()); x[next]++) {
        enumerate(x, next + 1, feasible);
      }
    } else if (rows.stream().allMatch(row -> holdsExactly(row, x))) {
      feasible.add(x.clone());
    }
  }

  private static boolean holdsExactly(Row row, double[] x) {
    double room = Math.min(row.dot(x) - row.lower(), row.upper() - row.dot(x));
    if (Math.abs(room) > 1e-3) {
      return room > 0;
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < row.size(); k++) {
      sum = sum.add(new BigDecimal(row.value(k)).multiply(new BigDecimal(x[row.column(k)])));
    }
    return (Double.isInfinite(row.lower()) || sum.compareTo(new BigDecimal(row.lower())) >= 0)
        && (Double.isInfinite(row.upper()) || sum.compareTo(new BigDecimal(row.upper())) <= 0);
  }

  /** A program as the separators read it. */
  private static final class Solved implements CutProgram {
    private final List<Row> all;
    private final double[] point;
    private final Simplex simplex;

    Solved(List<Row> all, double[] point, Simplex simplex) {
      this.all = all;
      this.point = point;
      this.simplex = simplex;
    }

    @Override
    public List<Row> rows() {
      return List.copyOf(all);
    }

    @Override
    public double[] point() {
      return point;
    }

    @Override
    public Optional<Simplex> simplex() {
      return Optional.of(simplex);
    }

    @Override
    public double value() {
      return simplex.objective();
    }

    @Override
    public void setRows(List<Row> others, int lasting) {
      throw new UnsupportedOperationException();
    }

    @Override
    public int add(List<Row> cuts) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void dropSlackCuts() {
      throw new UnsupportedOperationException();
    }
  }
}
