package org.cleave.numerics.internal.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.cleave.numerics.internal.interior.SparseProgram;
import org.cleave.numerics.internal.sparse.Triplets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both local methods must meet the optimality conditions of a nonconvex chain of equations. */
class ChainTest {
  @ParameterizedTest
  @ValueSource(ints = {12, 3000})
  void endsAtAFeasiblePointWhoseMultipliersBalanceTheGradient(int n) {
    Chain chain = new Chain(n);
    double[] x = new Random(n).doubles(n, 0.2, 3).toArray();
    LocalSolver solver = new LocalSolver(chain);
    solver.improve(x, 300);

    double[] values = new double[chain.rowCount() + 1];
    chain.evaluate(x, values);
    double[] weights = new double[values.length];
    weights[0] = 1;
    double[] multipliers = solver.multipliers();
    for (int i = 0; i < chain.rowCount(); i++) {
      assertEquals(chain.lowerSide(i), values[i + 1], 1e-7);
      weights[i + 1] = -multipliers[i];
    }
    double[] gradient = new double[n];
    chain.gradient(weights, gradient);
    for (int j = 0; j < n; j++) {
      double room = gradient[j] > 0 ? x[j] - chain.lower(j) : chain.upper(j) - x[j];
      assertTrue(room >= 0 && room * Math.abs(gradient[j]) < 1e-5, "variable " + j);
    }
    assertTrue(n < 100 || solver.steps() < 100, "the steps do not grow with the size");
  }

  /** Minimize Σ cos(3x) + x²/4, with x₂ᵢ · x₂ᵢ₊₁ + x₂ᵢ₊₂ = 3 along a ring. */
  private static final class Chain implements SmoothProgram, SparseProgram {
    private final double[] x;

    Chain(int n) {
      x = new double[n];
    }

    @Override
    public int variableCount() {
      return x.length;
    }

    @Override
    public int rowCount() {
      return x.length / 2;
    }

    @Override
    public double lower(int variable) {
      return 0.2;
    }

    @Override
    public double upper(int variable) {
      return 3;
    }

    @Override
    public double lowerSide(int row) {
      return 3;
    }

    @Override
    public double upperSide(int row) {
      return 3;
    }

    @Override
    public void evaluate(double[] point, double[] values) {
      System.arraycopy(point, 0, x, 0, x.length);
      values[0] = Arrays.stream(x).map(v -> Math.cos(3 * v) + v * v / 4).sum();
      for (int i = 0; i < rowCount(); i++) {
        values[i + 1] = x[2 * i] * x[2 * i + 1] + x[(2 * i + 2) % x.length];
      }
    }

    @Override
    public void gradient(int function, double[] gradient) {
      double[] weights = new double[rowCount() + 1];
      weights[function] = 1;
      gradient(weights, gradient);
    }

    @Override
    public void gradient(double[] weights, double[] gradient) {
      Arrays.fill(gradient, 0);
      Triplets jacobian = jacobianPattern();
      for (int t = 0; t < jacobian.size(); t++) {
        gradient[jacobian.columns[t]] += weights[jacobian.rows[t]] * jacobian.values[t];
      }
    }

    @Override
    public Optional<SparseProgram> withSecondDerivatives() {
      return Optional.of(this);
    }

    @Override
    public Triplets jacobianPattern() {
      Triplets jacobian = new Triplets();
      for (int j = 0; j < x.length; j++) {
        jacobian.add(0, j, -3 * Math.sin(3 * x[j]) + x[j] / 2);
        jacobian.add(j / 2 + 1, j, x[j ^ 1]);
      }
      for (int i = 0; i < rowCount(); i++) {
        jacobian.add(i + 1, (2 * i + 2) % x.length, 1);
      }
      return jacobian;
    }

    @Override
    public void jacobian(double[] entries) {
      System.arraycopy(jacobianPattern().values, 0, entries, 0, entries.length);
    }

    @Override
    public Triplets hessianPattern() {
      return secondDerivatives(new double[rowCount() + 1]);
    }

    @Override
    public void hessian(double[] weights, double[] entries) {
      System.arraycopy(secondDerivatives(weights).values, 0, entries, 0, entries.length);
    }

    private Triplets secondDerivatives(double[] weights) {
      Triplets hessian = new Triplets();
      for (int j = 0; j < x.length; j++) {
        hessian.add(j, j, weights[0] * (0.5 - 9 * Math.cos(3 * x[j])));
      }
      for (int i = 0; i < rowCount(); i++) {
        hessian.add(2 * i, 2 * i + 1, weights[i + 1]);
      }
      return hessian;
    }
  }
}
