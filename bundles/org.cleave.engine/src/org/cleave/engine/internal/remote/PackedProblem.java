package org.cleave.engine.internal.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cleave.engine.Catalog;
import org.cleave.engine.ClusterException;
import org.cleave.engine.internal.catalog.Guards;
import org.cleave.engine.internal.checkpoint.FieldReader;
import org.cleave.engine.internal.checkpoint.FieldWriter;
import org.cleave.engine.internal.checkpoint.Formulas;
import org.cleave.engine.internal.checkpoint.ProblemNames;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Logic;
import org.jspecify.annotations.Nullable;

/** A problem as plain data. Its functions travel by name, so the receiver must have them too. */
public final class PackedProblem {
  private final boolean minimizes;
  private final List<Variable> variables;
  private final Formulas expressions;

  /** The lower and the upper side of each row, in turn. */
  private final double[] sides;

  /** The variables that stand for logic are named after their rows. */
  private final List<String> rowNames;

  /** The position and the priority of each variable that has one, in turn. */
  private final double[] priorities;

  private PackedProblem(
      boolean minimizes,
      List<Variable> variables,
      Formulas expressions,
      double[] sides,
      List<String> rowNames,
      double[] priorities) {
    this.priorities = priorities;
    this.minimizes = minimizes;
    this.variables = variables;
    this.expressions = expressions;
    this.sides = sides;
    this.rowNames = rowNames;
  }

  /** Packs all but the starting values. */
  public static PackedProblem of(Problem problem) {
    return new PackedProblem(
        problem.sense() == Sense.MINIMIZE,
        problem.variables(),
        Formulas.of(problem.expressions()),
        problem.constraints().stream()
            .flatMapToDouble(row -> DoubleStream.of(row.lower(), row.upper()))
            .toArray(),
        problem.constraints().stream().map(Constraint::name).toList(),
        prioritiesOf(problem));
  }

  private static double[] prioritiesOf(Problem problem) {
    Map<Variable, Integer> positions = Expressions.positions(problem.variables());
    return problem.priorities().entrySet().stream()
        .flatMapToDouble(
            given ->
                DoubleStream.of(
                    Objects.requireNonNull(positions.get(given.getKey())), given.getValue()))
        .toArray();
  }

  /**
   * Checks that another process could rebuild a problem.
   *
   * @throws ClusterException if it calls a function that is neither built in nor contributed
   */
  public static void requirePortable(Problem problem, Catalog catalog) {
    for (Expression expression : Expressions.postOrder(problem.expressions())) {
      if (expression instanceof Call call
          && Formulas.nameOf(call.function()).startsWith(Formulas.CONTRIBUTED)
          && !Guards.isListed(call.function(), catalog)) {
        throw new ClusterException(
            "the function "
                + call.function().name()
                + " is code in this program, which cannot travel to a cluster; write it as a plain"
                + " formula, or contribute it as a MathFunction here and to every worker");
      }
    }
  }

  /**
   * Returns the problem.
   *
   * @throws ClusterException if the catalog lacks one of its functions
   */
  public Problem unpack(Catalog catalog) {
    List<Expression> built =
        expressions.build(new Names(catalog)).stream().map(Optional::orElseThrow).toList();
    Problem.Builder problem =
        Problem.builder(minimizes ? Sense.MINIMIZE : Sense.MAXIMIZE, built.get(0));
    for (int i = 1; i < built.size(); i++) {
      problem.subjectTo(
          built.get(i).between(sides[2 * i - 2], sides[2 * i - 1]).named(rowNames.get(i - 1)));
    }
    for (int k = 0; k < priorities.length; k += 2) {
      problem.priority(variables.get((int) priorities[k]), (int) priorities[k + 1]);
    }
    return problem.variables(variables).build();
  }

  void write(FieldWriter out) throws IOException {
    out.writeBoolean(minimizes);
    out.writeInt(variables.size());
    for (Variable variable : variables) {
      out.writeBoolean(variable.isInteger());
      out.writeText(variable.name());
      out.writeDouble(variable.lower());
      out.writeDouble(variable.upper());
    }
    expressions.write(out);
    out.writeArray(sides);
    out.writeTexts(rowNames);
    out.writeArray(priorities);
  }

  static PackedProblem read(FieldReader in) throws IOException {
    boolean minimizes = in.readBoolean();
    List<Variable> variables = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      variables.add(
          in.readBoolean()
              ? Variable.integer(in.readText(), in.readDouble(), in.readDouble())
              : Variable.of(in.readText(), in.readDouble(), in.readDouble()));
    }
    return new PackedProblem(
        minimizes,
        variables,
        Formulas.read(in),
        in.readDoubles(),
        in.readTexts(),
        in.readDoubles());
  }

  /** The packed variables, the catalog's functions, and those of logic. */
  private final class Names implements Formulas.Names {
    private final ProblemNames listed;

    Names(Catalog catalog) {
      listed =
          new ProblemNames(Problem.minimize(Constant.of(0)).variables(variables).build(), catalog);
    }

    @Override
    public @Nullable Variable variable(String name) {
      return listed.variable(name);
    }

    @Override
    public Expression call(String name, List<Expression> arguments) {
      Expression call = listed.call(name, arguments);
      return call != null ? call : logic(name, arguments);
    }

    private static Expression logic(String name, List<Expression> on) {
      return switch (name) {
        case "<=", ">=", "=" -> Logic.compare(on.get(0), name, on.get(1));
        case "and" -> Logic.and(on);
        case "or" -> Logic.or(on);
        case "not" -> Logic.not(on.get(0));
        case "if" -> Logic.ifThenElse(on.get(0), on.get(1), on.get(2));
        case "floor" -> Logic.floor(on.get(0));
        case "ceil" -> Logic.ceil(on.get(0));
        case "sos1", "sos2" ->
            Logic.orderedSet(
                name.equals("sos1") ? 1 : 2, on.stream().map(Variable.class::cast).toList());
        default ->
            throw new ClusterException(
                "it lacks the function " + name.replace(Formulas.CONTRIBUTED, ""));
      };
    }
  }
}
