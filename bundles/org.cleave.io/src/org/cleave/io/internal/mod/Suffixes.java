package org.cleave.io.internal.mod;

import java.util.List;
import java.util.function.Supplier;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constraint;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** The values that follow a name and a dot, as in make[p].ub or demand[t].dual. */
final class Suffixes {
  private static final List<String> OF_RANGES = List.of("lb", "ub", "slack", "lslack", "uslack");

  private Suffixes() {}

  /** Passes the name of a suffix that may be given a value. */
  static String assignable(Lexer in, Model model, String owner) {
    String suffix = in.word();
    if (!model.suffixes.contains(suffix)) {
      throw in.place()
          .fault(
              owner
                  + "."
                  + suffix
                  + " cannot be given a value; if it is your own suffix, declare it first");
    } else if (suffix.equals("sos")) {
      throw in.place()
          .fault("AMPL keeps the suffix sos for itself; state an ordered set by sosno and ref");
    }
    in.advance();
    return suffix;
  }

  /** Passes a dot and a suffix if they come next, and returns what stands for the values. */
  static Reference.Target after(Entity entity, Lexer in) {
    if (!in.accept(".")) {
      return entity;
    }
    Reference.Target target = targetOf(entity, in.word());
    if (target == null) {
      throw in.place()
          .fault(entity.name + " has no suffix " + Source.quote(in.place().text()) + known(entity));
    }
    in.advance();
    return target;
  }

  private static String known(Entity entity) {
    if (entity instanceof VariableEntity variable && variable.definition == null) {
      return "; a variable has val, rc, " + String.join(", ", OF_RANGES);
    }
    return entity instanceof ConstraintEntity
        ? "; a constraint has body, dual, " + String.join(", ", OF_RANGES)
        : "";
  }

  private static Reference.@Nullable Target targetOf(Entity entity, String suffix) {
    if (entity instanceof VariableEntity variable && variable.definition == null) {
      return ofVariable(variable, suffix);
    } else if (entity instanceof ConstraintEntity constraint) {
      return ofConstraint(constraint, suffix);
    } else if (entity instanceof ObjectiveEntity && suffix.equals("bestbound")) {
      return (subscripts, use) -> entity.model.solves.bound(use);
    }
    return suffix.equals("val")
            && (entity instanceof ObjectiveEntity || entity instanceof VariableEntity)
        ? entity
        : null;
  }

  private static Reference.@Nullable Target ofVariable(VariableEntity variable, String suffix) {
    if (suffix.equals("val")) {
      return variable::current;
    } else if (suffix.equals("rc")) {
      return (subscripts, use) -> variable.model.solves.rateOf(variable, subscripts, use);
    } else if (OF_RANGES.contains(suffix)) {
      Ranges ranges = new Ranges(variable);
      return (subscripts, use) ->
          inRange(
              suffix,
              (Range) ranges.valueAt(subscripts, use),
              () -> variable.current(subscripts, use));
    } else if (!variable.model.suffixes.contains(suffix)) {
      return null;
    }
    return (subscripts, use) -> {
      Scope scope = variable.scopeAt(subscripts, use);
      Formula value = variable.suffix(suffix, subscripts);
      return value == null ? (Object) 0.0 : value.item(scope);
    };
  }

  private static Reference.@Nullable Target ofConstraint(
      ConstraintEntity constraint, String suffix) {
    if (suffix.equals("dual")) {
      return (subscripts, use) -> constraint.model.solves.rateOf(constraint, subscripts, use);
    } else if (!suffix.equals("body") && !OF_RANGES.contains(suffix)) {
      return null;
    }
    return (subscripts, use) -> {
      Constraint row = constraint.probe(subscripts, use);
      return inRange(
          suffix,
          new Range(row.lower(), row.upper()),
          () -> constraint.model.point.valueOf(row.body(), use));
    };
  }

  /** Unlike an interval, it keeps ends that cross. */
  private record Range(double lower, double upper) {}

  private static double inRange(String suffix, Range range, Supplier<Double> value) {
    if (suffix.equals("lb") || suffix.equals("ub")) {
      return suffix.equals("lb") ? range.lower() : range.upper();
    }
    double at = value.get();
    return switch (suffix) {
      case "lslack" -> at - range.lower();
      case "uslack" -> range.upper() - at;
      case "slack" -> Math.min(at - range.lower(), range.upper() - at);
      default -> at;
    };
  }

  /** A variable's bounds. They are derived as a parameter is, since one may refer to another. */
  private static final class Ranges extends ValuedEntity {
    private final VariableEntity variable;

    Ranges(VariableEntity variable) {
      super(variable.name, variable.place, variable.domain, variable.model);
      this.variable = variable;
      variable.allowed.lowerBounds.forEach(this::own);
      variable.allowed.upperBounds.forEach(this::own);
    }

    @Override
    Object missing(Tuple subscripts, Place use) {
      Variable declared = variable.asDeclared(subscripts, use);
      return new Range(declared.lower(), declared.upper());
    }
  }
}
