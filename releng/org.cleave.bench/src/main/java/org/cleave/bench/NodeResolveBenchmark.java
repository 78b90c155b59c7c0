package org.cleave.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time for one node of {@link NodePrograms}. Cleave's includes the safe bound. The libraries
 * start each node afresh, as neither keeps a basis through a change of costs; {@code cold} shows
 * Cleave under the same handicap.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(NodePrograms.NODES)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class NodeResolveBenchmark {
  private static final int VARIABLES_PER_ROW = 5;
  private static final double AGREEMENT = 1e-5;

  @Param({"50", "200"})
  public int variables;

  @Param({"warm", "cold", "ojAlgo", "commonsMath"})
  public String solver;

  private NodePrograms nodes;
  private LinearProgram program;
  private IntToDoubleFunction solve;

  /** Refuses to time a solver whose answers differ from Cleave's. */
  @Setup
  public void setUp() {
    nodes = new NodePrograms(variables, variables / VARIABLES_PER_ROW);
    program = new LinearProgram(nodes.columns);
    for (int i = 0; i < nodes.rows.length; i++) {
      program.addRow(Row.dense(nodes.rows[i], Double.NEGATIVE_INFINITY, nodes.sides[i]));
    }
    for (double[] form : nodes.forms) {
      program.addRow(Row.dense(form, 0, 0));
    }
    Simplex kept = newSimplex();
    solve =
        switch (solver) {
          case "warm" -> node -> cleave(kept, node);
          case "cold" -> node -> cleave(newSimplex(), node);
          case "ojAlgo" -> this::ojAlgo;
          case "commonsMath" -> this::commonsMath;
          default -> throw new IllegalArgumentException("no solver is named " + solver);
        };
    for (int node = 0; node < NodePrograms.NODES; node++) {
      double expected = cleave(newSimplex(), node);
      double found = solve.applyAsDouble(node);
      if (!(Math.abs(found - expected) <= AGREEMENT * (1 + Math.abs(expected)))) {
        throw new IllegalStateException(solver + " finds " + found + ", not " + expected);
      }
    }
  }

  @Benchmark
  public double node() {
    double sum = 0;
    for (int node = 0; node < NodePrograms.NODES; node++) {
      sum += solve.applyAsDouble(node);
    }
    return sum;
  }

  private Simplex newSimplex() {
    return new Simplex(program, () -> {});
  }

  private double cleave(Simplex simplex, int node) {
    program.setCosts(nodes.cost[node]);
    for (int j = 0; j < nodes.columns; j++) {
      program.setBounds(j, nodes.lower[node][j], nodes.upper[node][j]);
    }
    simplex.solve();
    return simplex.safeBound();
  }

  private double ojAlgo(int node) {
    LinearSolver.Builder builder = LinearSolver.newBuilder(nodes.cost[node]);
    for (int i = 0; i < nodes.rows.length; i++) {
      builder.inequality(nodes.sides[i], nodes.rows[i]);
    }
    for (double[] form : nodes.forms) {
      builder.equality(0, form);
    }
    return builder.lower(nodes.lower[node]).upper(nodes.upper[node]).build().solve().getValue();
  }

  /** It knows no bound but zero, so the columns are shifted, and their upper bounds become rows. */
  private double commonsMath(int node) {
    ArrayRealVector origin = new ArrayRealVector(nodes.lower[node]);
    List<LinearConstraint> rows = new ArrayList<>();
    for (int i = 0; i < nodes.rows.length; i++) {
      rows.add(shifted(nodes.rows[i], Relationship.LEQ, nodes.sides[i], origin));
    }
    for (double[] form : nodes.forms) {
      rows.add(shifted(form, Relationship.EQ, 0, origin));
    }
    for (int j = 0; j < nodes.columns; j++) {
      double[] unit = new double[nodes.columns];
      unit[j] = 1;
      rows.add(shifted(unit, Relationship.LEQ, nodes.upper[node][j], origin));
    }
    ArrayRealVector cost = new ArrayRealVector(nodes.cost[node]);
    return new SimplexSolver()
        .optimize(
            MaxIter.unlimited(),
            new LinearObjectiveFunction(cost, cost.dotProduct(origin)),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(true))
        .getValue();
  }

  private static LinearConstraint shifted(
      double[] row, Relationship relation, double side, ArrayRealVector origin) {
    ArrayRealVector entries = new ArrayRealVector(row, false);
    return new LinearConstraint(entries, relation, side - entries.dotProduct(origin));
  }
}
