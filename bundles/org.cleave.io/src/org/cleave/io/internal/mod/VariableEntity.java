package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cleave.io.internal.common.Priorities;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A var. What its name stands for goes by the model's {@link Model.Mode}. A defined variable is one
 * expression that all its uses share.
 */
final class VariableEntity extends ValuedEntity {
  /** The suffix that makes an integer variable continuous where it is positive. */
  static final String RELAX = "relax";

  final VariableDomain allowed;
  final List<ColumnTerm> terms = new ArrayList<>();

  /** The suffixes that the declaration gives, by name. */
  final Map<String, Formula> declaredSuffixes = new HashMap<>();

  private final Map<String, Map<Tuple, Formula>> assignedSuffixes = new HashMap<>();

  /** The values from before a solve that found no point, which still serve as a start. */
  private final Map<Tuple, Double> lastKnown = new HashMap<>();

  private final Map<Tuple, Variable> variables = new LinkedHashMap<>();
  private final Set<Tuple> fixed = new HashSet<>();
  private boolean isCreating;

  VariableEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
    allowed = new VariableDomain(model);
  }

  /** The values of a defined variable are numbers in one mode, and expressions in the others. */
  @Override
  int version() {
    boolean isExpression = definition != null && model.mode != Model.Mode.VALUES;
    return 2 * (model.dataVersion() + model.pointVersion()) + (isExpression ? 1 : 0);
  }

  @Override
  Object evaluate(Formula formula, Scope scope) {
    return definition == null ? (Object) formula.number(scope) : formula.quantity(scope);
  }

  @Override
  void restrict(Tuple subscripts, Object value, Scope scope, Place origin) {
    if (value instanceof Double number && number.isInfinite()) {
      throw origin.fault("the value of " + subscripts.subscripting(name) + " must be finite");
    }
  }

  @Override
  Object missing(Tuple subscripts, Place use) {
    return 0.0;
  }

  @Override
  boolean hasValue(Tuple subscripts) {
    return true;
  }

  @Override
  void superseded(Tuple subscripts, Object loser, Object winner) {
    if (loser instanceof Double value && winner instanceof NoValue) {
      lastKnown.put(subscripts, value);
    }
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    if (definition != null && model.mode == Model.Mode.VALUES && model.solves.any()) {
      Object defined = model.point.probe(use, () -> super.valueAt(subscripts, use));
      return defined instanceof Expression expression
          ? model.point.valueOf(expression, use)
          : defined;
    } else if (definition != null || model.mode == Model.Mode.VALUES) {
      return super.valueAt(subscripts, use);
    } else if (model.mode == Model.Mode.PROBING) {
      return model.point.standIn(this, subscripts, use);
    }
    Variable variable = variables.get(subscripts);
    if (variable != null) {
      return variable;
    } else if (!model.selection.mentions(this)) {
      return current(subscripts, use);
    }
    throw isCreating
        ? use.fault("the declaration of " + name + " cannot depend on " + name)
        : outside(subscripts, use);
  }

  /** Returns the value of one that is not defined, in any mode. */
  double current(Tuple subscripts, Place use) {
    return (Double) super.valueAt(subscripts, use);
  }

  void assignSuffix(String suffix, Tuple subscripts, Formula value) {
    assignedSuffixes.computeIfAbsent(suffix, key -> new HashMap<>()).put(subscripts, value);
  }

  @Nullable Formula suffix(String suffix, Tuple subscripts) {
    return assignedSuffixes
        .getOrDefault(suffix, Map.of())
        .getOrDefault(subscripts, declaredSuffixes.get(suffix));
  }

  private double suffixValue(String suffix, Tuple subscripts, Scope scope) {
    Formula value = suffix(suffix, subscripts);
    return value == null ? 0 : value.number(scope);
  }

  /** Makes a variable with the declared bounds, whether or not it is fixed. */
  Variable asDeclared(Tuple subscripts, Place use) {
    return asDeclared(subscripts, scopeAt(subscripts, use), relaxesAll(), new ArrayList<>());
  }

  private Variable asDeclared(
      Tuple subscripts, Scope scope, boolean relaxesAll, List<Constraint> gaps) {
    boolean relaxed = relaxesAll || suffixValue(RELAX, subscripts, scope) > 0;
    return allowed.variable(subscripts.subscripting(name), relaxed, scope, gaps);
  }

  private boolean relaxesAll() {
    return model.selection.number(OptionCommand.RELAX_INTEGRALITY, 0) != 0;
  }

  /**
   * Makes the variables in the order of the domain, and the constraints that they bring along.
   * Those of another problem are constants.
   */
  void create(Instantiation problem) {
    variables.clear();
    fixed.clear();
    if (!model.selection.mentions(this)) {
      enterColumns();
      return;
    }
    isCreating = true;
    Predicate<Tuple> isFree = model.selection.instancesOf(this);
    boolean relaxesAll = relaxesAll();
    Scope scope = model.newScope();
    requireRoom(problem.variables.size(), "variables");
    for (Cursor cursor = domain.open(scope); cursor.next(); ) {
      Tuple subscripts = cursor.member();
      Variable variable =
          isFree.test(subscripts)
              ? asDeclared(subscripts, scope, relaxesAll, problem.gaps)
              : fixedAt(subscripts);
      Double start = fixed.contains(subscripts) ? (Double) variable.lower() : startOf(subscripts);
      variables.put(subscripts, variable);
      problem.variables.add(variable);
      if (start != null) {
        problem.start.put(variable, start);
      }
      for (ColumnTerm term : terms) {
        term.enter(variable, scope);
      }
      if (variable.isInteger()) {
        problem.priorities.put(variable, suffixValue(Priorities.SUFFIX, subscripts, scope));
      }
      double set = suffixValue(SuffixSets.NUMBER, subscripts, scope);
      if (set != 0) {
        problem.orderedSets.add(variable, set, suffixValue(SuffixSets.WEIGHT, subscripts, scope));
      }
    }
    isCreating = false;
  }

  /** As in AMPL, a fixed variable is a constant, whatever its bounds. */
  private Variable fixedAt(Tuple subscripts) {
    fixed.add(subscripts);
    double value = current(subscripts, place);
    return Variable.of(subscripts.subscripting(name), value, value);
  }

  private @Nullable Double startOf(Tuple subscripts) {
    GivenValues.Given stated = given.get(subscripts);
    if (stated != null && stated.value() instanceof NoValue) {
      return lastKnown.get(subscripts);
    }
    return stated != null || fallback != null ? (Double) current(subscripts, place) : null;
  }

  /** Enters what the instances stand for in the rows that the declaration names. */
  void enterColumns() {
    Scope scope = model.newScope();
    for (ColumnTerm term : terms) {
      for (Cursor cursor = domain.open(scope); cursor.next(); ) {
        term.enter(asExpression(cursor.member()), scope);
      }
    }
  }

  /** Gives the variables that were free in a solve their values. */
  void receive(Function<Variable, Object> point, Place origin) {
    variables.forEach(
        (subscripts, variable) -> {
          if (!fixed.contains(subscripts)) {
            given.solved(subscripts, point.apply(variable), origin);
          }
        });
  }

  /** Evaluates a defined variable's instances, which the problem may not have used. */
  void showInstances(@Nullable BiConsumer<String, Expression> receiver) {
    for (Cursor cursor = domain.open(model.newScope()); cursor.next(); ) {
      Expression expression = asExpression(cursor.member());
      if (!(expression instanceof Constant)) {
        model.evaluation().sight(place, expression);
      }
      if (receiver != null) {
        receiver.accept(cursor.member().subscripting(name), expression);
      }
    }
  }

  private Expression asExpression(Tuple subscripts) {
    Object value = valueAt(subscripts, place);
    return value instanceof Double number ? Constant.of(number) : (Expression) value;
  }
}
