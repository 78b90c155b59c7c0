package org.cleave.proof.internal.semidefinite;

import java.util.Arrays;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.DualSolution;

/**
 * Writes the step that closes a box by a semidefinite bound. The cost less the triangles and the
 * products of opposite bounds is yᵀKy and a constant. With the equalities Ey = 0 and the projector
 * P on their rows, K is (I − P)K(I − P) + s·P plus EᵀH + HᵀE, and the first part has a Cholesky
 * factor.
 */
final class SumOfSquares {
  private static final double REGULARIZATION = 1e-13;

  private final ProofLog log;
  private final ProvedQuadratic program;
  private final UnitProblem unit;
  private final int order;
  private final double[][] matrix;

  SumOfSquares(ProofLog log, ProvedQuadratic program, UnitProblem unit) {
    this.log = log;
    this.program = program;
    this.unit = unit;
    order = unit.order();
    matrix = Arrays.stream(unit.cost()).map(double[]::clone).toArray(double[][]::new);
    matrix[unit.one()][unit.one()] = 0;
  }

  /** Closes the box, and gives up some of the bound so that the matrix is definite. */
  boolean close(DualSolution dual, double spare) {
    Line line = log.step("close : 1").word(program.cutoff());
    dual.triangles().forEach(triangle -> addTriangle(line, triangle));
    for (int a = 0; a < order; a++) {
      addDiagonal(line, a, dual.diagonal(a) + spare / order);
    }
    double[][] multipliers = addEqualities(line);
    addFixedProducts(line, multipliers);
    if (!Cholesky.factor(matrix, order)) {
      return false;
    }
    for (int k = 0; k < unit.one(); k++) {
      double[] root = inColumns(matrix[k]);
      line.word("1 [");
      for (int a = k; a < unit.one(); a++) {
        line.number(root[a]).column(columnOf(a));
      }
      line.number(root[unit.one()]).word("]");
    }
    return line.submit();
  }

  private int columnOf(int coordinate) {
    return program.checkersColumn(unit.column(coordinate));
  }

  private double radius(int coordinate) {
    return unit.box().radius(unit.column(coordinate));
  }

  /**
   * Returns a linear function of the coordinates as one of their columns, with the constant last.
   */
  private double[] inColumns(double[] function) {
    double[] result = function.clone();
    for (int a = 0; a < unit.one(); a++) {
      result[a] /= radius(a);
      result[unit.one()] -= result[a] * unit.box().center(unit.column(a));
    }
    return result;
  }

  /** 1 + ab + ac + bc is half of (1 + a)(1 + b)(1 + c) + (1 − a)(1 − b)(1 − c). */
  private void addTriangle(Line line, DualSolution.Triangle t) {
    subtract(t.i(), t.j(), t.s() * t.t() * t.weight());
    subtract(t.i(), t.k(), t.s() * t.weight());
    subtract(t.j(), t.k(), t.t() * t.weight());
    boolean isPair = t.k() == unit.one();
    double weight = t.weight() / (radius(t.i()) * radius(t.j()) * (isPair ? 1 : 2 * radius(t.k())));
    for (int sign = 1; sign >= (isPair ? 1 : -1); sign -= 2) {
      line.number(weight)
          .factor(sign * t.s() > 0 ? "l" : "u", columnOf(t.i()))
          .factor(sign * t.t() > 0 ? "l" : "u", columnOf(t.j()));
      if (!isPair) {
        line.factor(sign > 0 ? "l" : "u", columnOf(t.k()));
      }
    }
  }

  private void subtract(int a, int b, double coefficient) {
    matrix[a][b] -= coefficient / 2;
    matrix[b][a] -= coefficient / 2;
  }

  private void addDiagonal(Line line, int a, double weight) {
    matrix[a][a] += unit.isBinary(a) ? weight : Math.max(0, weight);
    if (a < unit.one() && weight > 0) {
      line.number(weight / (radius(a) * radius(a)))
          .factor("l", columnOf(a))
          .factor("u", columnOf(a));
    } else if (a < unit.one() && unit.isBinary(a)) {
      line.number(-weight / (radius(a) * radius(a))).fact(program.gapFact(columnOf(a)));
    }
  }

  /**
   * The checker bounds each monomial alone, so a fixed column's products are cancelled by bounds.
   */
  private void addFixedProducts(Line line, double[][] multipliers) {
    for (int column : program.fixedColumns(unit)) {
      for (int a = 0; a < unit.one(); a++) {
        double leftover = -program.productCost(column, unit.column(a));
        for (int i = 0; i < multipliers.length; i++) {
          leftover += 2 * multipliers[i][a] * program.entry(i, column);
        }
        if (leftover != 0) {
          line.number(Math.abs(leftover))
              .factor(leftover < 0 ? "l" : "u", program.checkersColumn(column))
              .factor("l", columnOf(a));
        }
      }
    }
  }

  /** With G = (EEᵀ)⁻¹E, H is GK − (GKGᵀ)E/2 − s·G/2. Returns H in the columns. */
  private double[][] addEqualities(Line line) {
    double[][] e = unit.equalities();
    double[][] g = pseudoInverse(e);
    double stiffness =
        Arrays.stream(matrix).mapToDouble(row -> Vectors.size(row, order)).sum() / order;
    double[][] h = new double[e.length][order];
    for (int i = 0; i < e.length; i++) {
      double[] image = new double[order];
      Vectors.combine(image, g[i], matrix, order, order);
      Vectors.add(h[i], 1, image, -stiffness / 2, g[i], order);
      for (int k = 0; k < e.length; k++) {
        Vectors.add(h[i], -Vectors.dot(image, g[k], order) / 2, e[k], order);
      }
    }
    for (int i = 0; i < e.length; i++) {
      for (int a = 0; a < order; a++) {
        Vectors.add(matrix[a], -e[i][a], h[i], -h[i][a], e[i], order);
      }
      double[] factor = inColumns(h[i]);
      for (int a = 0; a < unit.one(); a++) {
        program.addEquation(line, i, 2 * factor[a]).column(columnOf(a));
      }
      program.addEquation(line, i, 2 * factor[unit.one()]);
      h[i] = factor;
    }
    return h;
  }

  private double[][] pseudoInverse(double[][] e) {
    int count = e.length;
    double[][] gram = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < count; k++) {
        gram[i][k] = Vectors.dot(e[i], e[k], order);
      }
      gram[i][i] += gram[i][i] > 0 ? REGULARIZATION * gram[i][i] : 1;
    }
    double[][] g = new double[count][order];
    if (Cholesky.factor(gram, count)) {
      double[] column = new double[count];
      for (int a = 0; a < order; a++) {
        for (int i = 0; i < count; i++) {
          column[i] = e[i][a];
        }
        Cholesky.solve(gram, column, count);
        for (int i = 0; i < count; i++) {
          g[i][a] = column[i];
        }
      }
    }
    return g;
  }
}
