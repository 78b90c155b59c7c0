package org.cleave.proof.internal.lift;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.proof.internal.log.Line;

/**
 * The curvature that linear equations add to a quadratic form, by a Schur complement.
 *
 * <p>Some variables d are separable, with a positive diagonal Λ; the others k are coupled. The
 * equations read r = Bd + Ek − b = 0. For any symmetric G, with C = BΛ⁻¹Bᵀ and u = d + Λ⁻¹BᵀGEk,
 *
 * <pre>dᵀΛd = uᵀΛu + kᵀEᵀ(2G − GCG)Ek − 2(r + b)ᵀGEk.</pre>
 *
 * <p>G near C⁻¹ moves the most to the coupled variables. The cost is linear in the separable ones.
 */
final class EquationCurvature {
  /** C is raised by this share, which bounds G where an equation has no separable variable. */
  private static final double SOFTNESS = 1e-3;

  private final RowQuadratic form;
  private final List<ProvedRow> equations;
  private final int[] coupled;
  private final int[] separable;

  /** GE, with a row for each equation. */
  private final double[][] pull;

  /** For each separable variable, its row of Λ⁻¹BᵀGE. */
  private final double[][] shifts;

  private EquationCurvature(
      RowQuadratic form, List<ProvedRow> equations, int[] coupled, int[] separable) {
    this.form = form;
    this.equations = equations;
    this.coupled = coupled;
    this.separable = separable;
    pull = new double[equations.size()][coupled.length];
    shifts = new double[separable.length][coupled.length];
  }

  /** Takes equations in a form's columns, which are either coupled or separable. */
  static Optional<EquationCurvature> of(
      RowQuadratic form, List<ProvedRow> equations, int[] coupled, int[] separable, Work work) {
    EquationCurvature curvature = new EquationCurvature(form, equations, coupled, separable);
    return curvature.solve(work) ? Optional.of(curvature) : Optional.empty();
  }

  private double[] entries(int equation, int[] columns) {
    return IntStream.of(columns).mapToDouble(equations.get(equation).row()::coefficient).toArray();
  }

  private boolean solve(Work work) {
    int count = equations.size();
    double[] diagonal = IntStream.of(separable).mapToDouble(j -> form.entry(j, j)).toArray();
    double size = form.size();
    double[][] b = new double[count][];
    double[][] c = new double[count][count];
    for (int i = 0; i < count; i++) {
      work.add((long) count * separable.length);
      b[i] = entries(i, separable);
      pull[i] = entries(i, coupled);
      for (int other = 0; other <= i; other++) {
        for (int s = 0; s < separable.length; s++) {
          c[other][i] += b[other][s] * b[i][s] / diagonal[s];
        }
      }
      c[i][i] += SOFTNESS * (c[i][i] + Vectors.dot(pull[i], pull[i], coupled.length) / size);
    }
    if (!Cholesky.factor(c, count, work)) {
      return false;
    }
    double[] column = new double[count];
    for (int a = 0; a < coupled.length; a++) {
      work.add((long) count * (count + separable.length));
      for (int i = 0; i < count; i++) {
        column[i] = pull[i][a];
      }
      Cholesky.solve(c, column, count);
      for (int i = 0; i < count; i++) {
        pull[i][a] = column[i];
        for (int s = 0; s < separable.length; s++) {
          shifts[s][a] += b[i][s] * column[i] / diagonal[s];
        }
      }
    }
    return true;
  }

  /** Returns the matrix of the coupled variables, with what they gain. */
  double[][] matrix() {
    int order = coupled.length;
    double[][] matrix = form.matrix(coupled);
    for (int i = 0; i < equations.size(); i++) {
      double[] e = entries(i, coupled);
      for (int a = 0; a < order; a++) {
        Vectors.add(matrix[a], e[a], pull[i], pull[i][a], e, order);
      }
    }
    for (int s = 0; s < separable.length; s++) {
      double diagonal = form.entry(separable[s], separable[s]);
      for (int a = 0; a < order; a++) {
        Vectors.add(matrix[a], -diagonal * shifts[s][a], shifts[s], order);
      }
    }
    return matrix;
  }

  /** Returns uᵀΛu. */
  List<WeightedSquare> squares() {
    List<WeightedSquare> squares = new ArrayList<>();
    for (int s = 0; s < separable.length; s++) {
      squares.add(
          new WeightedSquare(
              Rational.of(form.entry(separable[s], separable[s])),
              inCoupled(1, shifts[s]).add(Rational.ONE, Monomial.of(separable[s]))));
    }
    return squares;
  }

  /** Returns 2bᵀGEk. */
  Combination<Monomial> linearPart() {
    double[] sum = new double[coupled.length];
    for (int i = 0; i < equations.size(); i++) {
      Vectors.add(sum, equations.get(i).row().lower(), pull[i], sum.length);
    }
    return inCoupled(2, sum);
  }

  private Combination<Monomial> inCoupled(double scale, double[] weights) {
    Combination<Monomial> sum = new Combination<>();
    for (int a = 0; a < coupled.length; a++) {
      sum.add(Rational.of(scale * weights[a]), Monomial.of(coupled[a]));
    }
    return sum;
  }

  /** Adds the terms of −2rᵀGEk. */
  void addTerms(Line line) {
    for (int i = 0; i < equations.size(); i++) {
      for (int a = 0; a < coupled.length; a++) {
        if (pull[i][a] != 0) {
          equations.get(i).reason().addTerms(line, -2 * pull[i][a]);
          line.column(coupled[a]);
        }
      }
    }
  }
}
