package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Checks the steps of a proof, in one pass. The proof assumes a point that meets the model and is
 * as good as the claimed bound. Each rule keeps the invariant of {@link State}. So if the state
 * ends closed, outside all splits, then there is no such point.
 */
final class Checker {
  private final Words in;
  private final State state;
  private final Operands operands;
  private @Nullable Rational bound;
  private String statement = "no point meets the model";
  private Optional<Verdict.Witness> witness = Optional.empty();
  private long steps;

  Checker(Words in, State state) {
    this.in = in;
    this.state = state;
    operands = new Operands(in, state);
  }

  long steps() {
    return steps;
  }

  Verdict check() {
    readClaim();
    while (checkStep()) {
      steps++;
    }
    Refusal.unless(state.depth() == 0, "a split is not joined");
    Refusal.unless(state.isClosed(), "the proof ends without a contradiction");
    Refusal.unless(!in.hasWord() && !in.nextLine(), "something follows the end");
    OptionalDouble proved =
        bound == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                0.0 + (state.model.maximizes() ? bound.range().hi() : bound.range().lo()));
    return new Verdict(Verdict.Outcome.VERIFIED, statement, proved, witness, steps);
  }

  /** Checks the next step, and returns false at the end. */
  boolean checkStep() {
    String rule = nextRule();
    if (rule.equals("end")) {
      return false;
    }
    try {
      step(rule);
      requireLineEnd();
    } catch (Refusal refusal) {
      throw new Refusal(rule + ": " + refusal.getMessage());
    }
    return true;
  }

  void readClaim() {
    Refusal.unless(in.nextLine() && in.word().equals("cleave-proof"), "this is no proof");
    Refusal.unless(in.word().equals("1"), "this checker reads version 1 only");
    in.requireLine();
    if (in.text().equals("bound")) {
      in.word();
      String side = state.model.maximizes() ? "above " : "below ";
      statement = "no point that meets the model has a value " + side + in.text();
      bound = in.number().exact();
      Refusal.unless(bound.range().isBounded(), "the bound is too large");
      operands.assume(state.model.cutoff(bound));
    } else {
      Refusal.unless(in.word().equals("infeasible"), "expected 'bound' or 'infeasible'");
    }
    requireLineEnd();
  }

  /** A side may close sooner than its writer knew. The rest of that side is then passed over. */
  private String nextRule() {
    for (long nested = 0; ; ) {
      in.requireLine();
      String rule = in.word();
      boolean endsSide = rule.equals("else") || rule.equals("join");
      if (!state.isClosed()
          || rule.equals("end")
          || (nested == 0 && (endsSide || rule.equals("point")))) {
        return rule;
      }
      nested += rule.equals("split") ? 1 : rule.equals("join") ? -1 : 0;
    }
  }

  private void step(String rule) {
    switch (rule) {
      case "point" -> point();
      case "define" -> define();
      case "sum", "expand", "equal", "round" -> derive(rule);
      case "narrow" -> narrow();
      case "close" -> {
        new Sum(state, Polynomial.ZERO, operands.terms()).requireAtMost(-Double.MIN_VALUE);
        state.close();
      }
      case "curve" -> curve();
      case "norm" -> norm();
      case "split" -> split(operands.column());
      case "else" -> state.enterSecondSide();
      case "join" -> state.join();
      default -> throw new Refusal("there is no such rule");
    }
  }

  private void point() {
    List<Constant> coordinates = new ArrayList<>();
    while (in.hasWord() && coordinates.size() < state.model.bounds().size()) {
      coordinates.add(in.number());
    }
    witness = Optional.of(Point.judge(state.model, coordinates));
  }

  private void define() {
    String name = state.model.name(state.columns.size());
    if (!in.word().equals(name)) {
      throw new Refusal("the next column is " + name);
    }
    if (in.take(':')) {
      state.define(Column.Form.of(operands.polynomial(), state.columns));
    } else {
      Function.Kind kind = Function.kindNamed(in.word());
      int argument = operands.column();
      Function function =
          kind == Function.Kind.POW ? Function.power(in.number().exact()) : Function.of(kind);
      state.define(new Column.Call(function, argument));
    }
  }

  private void derive(String rule) {
    int id = operands.factId();
    operands.expect(':');
    Polynomial claim = operands.polynomial();
    Sum sum = new Sum(state, claim, operands.terms());
    switch (rule) {
      case "expand" -> sum.expanded().requireAtMost(0);
      case "equal" -> sum.requireEquation();
      case "round" -> {
        // A whole number above −1 is at least zero.
        Refusal.unless(claim.isWhole(state.columns), "a coefficient or a column is not whole");
        sum.requireAtMost(Math.nextDown(1.0));
      }
      default -> sum.requireAtMost(0);
    }
    state.put(id, new Fact(claim, rule.equals("equal")));
  }

  private void narrow() {
    List<Integer> columns = operands.columns();
    if (in.hasWord()) {
      new Sum(state, Polynomial.ZERO, operands.terms()).narrow(columns);
    } else {
      for (int column : columns) {
        state.narrow(column, state.columns.get(column).range(state));
      }
    }
  }

  private void curve() {
    int id = operands.factId();
    Curve curve = new Curve(state, operands.column());
    double hint = in.atNumber() ? in.number().range.lo() : Interval.INFINITY;
    operands.expect(':');
    Polynomial claim = operands.polynomial();
    curve.require(claim, hint);
    state.put(id, new Fact(claim, false));
  }

  private void norm() {
    int id = operands.factId();
    int column = operands.column();
    operands.expect(':');
    state.put(id, Norm.above(state, column, operands.polynomial()));
  }

  /** The sides are t ≤ c and t ≥ c. For a whole t, the second starts at the next whole number. */
  private void split(int column) {
    String relation = in.word();
    Refusal.unless(relation.equals("<=") || relation.equals(">="), "expected <= or >=");
    boolean below = relation.equals("<=");
    Rational value = in.number().exact();
    Rational end = below ? value : value.negate();
    Rational start = state.columns.get(column).whole() ? end.floor().plus(Rational.ONE) : end;
    Interval first = Interval.atMost(end.range().hi());
    Interval second = Interval.atLeast(start.range().lo());
    state.split(column, below ? first : first.negate(), below ? second : second.negate());
  }

  private void requireLineEnd() {
    if (in.hasWord()) {
      throw in.expected("the line's end");
    }
  }
}
