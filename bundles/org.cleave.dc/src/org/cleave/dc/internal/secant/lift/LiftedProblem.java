package org.cleave.dc.internal.secant.lift;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.Hessian;
import org.cleave.numerics.internal.qp.QuadraticRow;

/**
 * A problem as constant + cost·x + ½ xᵀHx + Σ term(column), with H convex, over linear and convex
 * quadratic rows. The problem's variables are the first columns. All threads share it.
 */
public final class LiftedProblem {
  private final SecantColumns columns;
  private final int variableCount;
  private final double constant;
  private final Hessian hessian;
  private final List<QuadraticRow> quadraticRows;
  private final List<AxisTerm> terms;

  LiftedProblem(
      SecantColumns columns,
      int variableCount,
      double constant,
      Hessian hessian,
      List<QuadraticRow> quadraticRows,
      List<AxisTerm> terms) {
    this.columns = columns;
    this.variableCount = variableCount;
    this.constant = constant;
    this.hessian = hessian;
    this.quadraticRows = List.copyOf(quadraticRows);
    this.terms = List.copyOf(terms);
  }

  /**
   * Lifts a problem that is minimized.
   *
   * @throws UnsupportedProblemException if it is outside the class, or a needed bound is missing
   */
  public static LiftedProblem of(Preparation preparation) {
    return Preparation.unlessOverflowing(() -> new Lifter(preparation).lift(true));
  }

  /**
   * The same, but it multiplies out even a few long forms, which gives their variables curvature.
   */
  public static LiftedProblem multipliedOut(Preparation preparation) {
    return Preparation.unlessOverflowing(() -> new Lifter(preparation).lift(false));
  }

  public int variableCount() {
    return variableCount;
  }

  public double constant() {
    return constant;
  }

  public Hessian hessian() {
    return hessian;
  }

  public List<QuadraticRow> quadraticRows() {
    return quadraticRows;
  }

  public List<AxisTerm> terms() {
    return terms;
  }

  /** Returns whether each solve is dear, so that few should go to anything but bounds. */
  public boolean isLarge() {
    return columns.isLarge();
  }

  /** Returns whether all but the terms is linear. */
  public boolean isLinear() {
    return hessian.isZero() && quadraticRows.isEmpty();
  }

  /**
   * Returns the refusal of rows that look infeasible. They may miss each other by rounding alone,
   * which the general method allows for.
   */
  public static UnsupportedProblemException looksInfeasible() {
    return new UnsupportedProblemException("the constraints seem to have no solution");
  }

  public double lower(int column) {
    return columns.lower(column);
  }

  public double upper(int column) {
    return columns.upper(column);
  }

  public String name(int column) {
    return columns.name(column);
  }

  /** Returns the lower end of each term's range, which is finite. */
  public double[] lower() {
    double[] ends = new double[terms.size()];
    for (int k = 0; k < ends.length; k++) {
      ends[k] = columns.lower(terms.get(k).column());
    }
    return ends;
  }

  /** Returns the upper end of each term's range, which is finite. */
  public double[] upper() {
    double[] ends = new double[terms.size()];
    for (int k = 0; k < ends.length; k++) {
      ends[k] = columns.upper(terms.get(k).column());
    }
    return ends;
  }

  /** Returns a new program with the linear rows, the bounds and the linear costs. */
  public LinearProgram newProgram() {
    LinearProgram program = columns.toProgram();
    for (int j = 0; j < columns.count(); j++) {
      program.setCost(j, columns.cost(j));
    }
    return program;
  }

  /** Spells out the terms' columns and every definition, to the last bit. */
  public String axesAsText() {
    StringBuilder text = new StringBuilder();
    for (AxisTerm term : terms) {
      text.append(term.column()).append(' ');
    }
    for (SecantColumns.Definition definition : columns.definitions) {
      text.append(';').append(definition.column());
      text.append('=').append(definition.constant());
      Row form = definition.form();
      for (int k = 0; k < form.size(); k++) {
        text.append(' ').append(form.column(k));
        text.append(':').append(form.value(k));
      }
    }
    return text.toString();
  }

  /** Returns each term's argument in the problem's variables, or 0 if it is no function of them. */
  public List<Expression> axes(List<Variable> variables) {
    Map<Integer, Expression> meanings = new HashMap<>();
    variables.forEach(variable -> meanings.put(meanings.size(), variable));
    for (SecantColumns.Definition definition : columns.definitions) {
      Row form = definition.form();
      Sum.Builder sum = Sum.builder().add(definition.constant());
      boolean known = true;
      for (int k = 0; k < form.size(); k++) {
        known &= meanings.containsKey(form.column(k));
        sum.add(form.value(k), meanings.getOrDefault(form.column(k), Constant.of(0)));
      }
      if (known) {
        meanings.put(definition.column(), sum.build());
      }
    }
    return terms.stream()
        .map(term -> meanings.getOrDefault(term.column(), Constant.of(0)))
        .toList();
  }

  /** Returns each term's argument at a point of the problem. */
  public double[] coordinates(double[] point) {
    double[] lifted = Arrays.copyOf(point, columns.count());
    for (SecantColumns.Definition definition : columns.definitions) {
      lifted[definition.column()] = definition.constant() + definition.form().dot(lifted);
    }
    double[] coordinates = new double[terms.size()];
    for (int k = 0; k < coordinates.length; k++) {
      coordinates[k] = lifted[terms.get(k).column()];
    }
    return coordinates;
  }
}
