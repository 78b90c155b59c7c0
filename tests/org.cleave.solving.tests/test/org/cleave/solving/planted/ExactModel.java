package org.cleave.solving.planted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * A seeded model whose sides and conditions are tight, or missed by one digit, at a point of a
 * small grid. Its answer comes from enumerating the grid in exact decimals.
 *
 * <p>An integer takes all its values there, and a fixed or tied variable its only one. A loose
 * variable takes a few, so with one of those the grid's best point only limits the bound.
 */
final class ExactModel {
  /** What a model is meant to try. */
  enum Kind {
    /** Decimal data at tight sides. */
    DECIMALS,
    /** The same without integers, which every method can take. */
    CONTINUOUS,
    /** Rows of large whole numbers, which a miss of 1 must break. */
    LARGE,
    /** Conditions on variables that bounds or rows fix. */
    LOGIC,
    /** An equation in integers with few solutions, whose ranges a cutoff narrows. */
    KNAPSACK
  }

  private static final List<String> ROW_RELATIONS = List.of("<=", ">=", "=");
  private static final List<String> RELATIONS = List.of("<=", ">=", "=", "<", ">", "!=");

  final Kind kind;

  private final SplittableRandom random;
  private final StringBuilder declarations = new StringBuilder();
  private final List<Exact> variables = new ArrayList<>();

  /** Each variable less the origin of its range, which keeps the objective small. */
  private final List<Exact> centred = new ArrayList<>();

  /** Each variable's values on the grid, in terms of those before it. */
  private final List<List<Exact>> values = new ArrayList<>();

  private final BigDecimal[] witness;
  private final List<Exact> rows = new ArrayList<>();
  private final Exact objective;
  private final boolean maximizes;
  private boolean isComplete = true;

  ExactModel(Kind kind, long seed) {
    this.kind = kind;
    random = new SplittableRandom(Kind.values().length * seed + kind.ordinal());
    witness = new BigDecimal[kind == Kind.KNAPSACK ? 4 : random.nextInt(1, 5)];
    for (int j = 0; j < witness.length; j++) {
      addVariable(Exact.variable("x" + j, j));
      witness[j] = oneOf(values.get(j)).at(witness);
    }
    for (int count = kind == Kind.KNAPSACK ? 1 : random.nextInt(1, 4); count > 0; count--) {
      rows.add(row());
    }
    objective = objective();
    maximizes = random.nextInt(3) == 0;
  }

  String text() {
    StringBuilder text = new StringBuilder(declarations);
    text.append(maximizes ? "maximize" : "minimize").append(" f: " + objective.text() + ";\n");
    for (int i = 0; i < rows.size(); i++) {
      text.append("s.t. c" + i + ": " + rows.get(i).text() + ";\n");
    }
    return text.toString();
  }

  /** Returns −1 if it maximizes. Values here are multiplied by this, and so are minimized. */
  int sign() {
    return maximizes ? -1 : 1;
  }

  /** Returns whether the grid holds every feasible point. */
  boolean isComplete() {
    return isComplete;
  }

  /** Returns the least value on the grid, or +∞ if none of its points is feasible. */
  double best() {
    return best(new BigDecimal[witness.length], 0);
  }

  private double best(BigDecimal[] point, int j) {
    if (j == point.length) {
      return valueAt(point);
    }
    double best = Double.POSITIVE_INFINITY;
    for (Exact value : values.get(j)) {
      point[j] = value.at(point);
      best = Math.min(best, best(point, j + 1));
    }
    return best;
  }

  /** Returns the value of the grid's point at a solver's, or +∞ if there is no feasible one. */
  double valueNear(double[] found) {
    BigDecimal[] point = new BigDecimal[found.length];
    for (int j = 0; j < point.length; j++) {
      double given = found[j];
      Optional<BigDecimal> near =
          values.get(j).stream()
              .map(value -> value.at(point))
              .filter(value -> Math.abs(value.doubleValue() - given) < 1e-7)
              .findAny();
      if (near.isEmpty()) {
        return Double.POSITIVE_INFINITY;
      }
      point[j] = near.get();
    }
    return valueAt(point);
  }

  private double valueAt(BigDecimal[] point) {
    return rows.stream().allMatch(row -> row.holdsAt(point))
        ? sign() * objective.at(point).doubleValue()
        : Double.POSITIVE_INFINITY;
  }

  private void addVariable(Exact x) {
    boolean isFar = kind == Kind.LARGE && random.nextInt(3) == 0;
    long origin = isFar ? random.nextLong(60_000, 20_000_000) : 0;
    int choice = random.nextInt(10);
    if (kind == Kind.KNAPSACK) {
      addInteger(x, 0, 9);
    } else if (kind == Kind.LARGE || (kind != Kind.CONTINUOUS && choice < 4)) {
      addInteger(x, origin + random.nextInt(-3, 2), random.nextInt(5));
    } else if (choice < (kind == Kind.CONTINUOUS ? 2 : 7)) {
      addFixed(x);
    } else if (choice % 3 != 0 && !variables.isEmpty()) {
      addTied(x);
    } else {
      addLoose(x);
    }
    variables.add(x);
    centred.add(isFar ? x.plus(whole(-origin)).enclosed() : x);
  }

  private void addInteger(Exact x, long lower, int width) {
    declare(x, "integer, >= " + lower + ", <= " + (lower + width));
    values.add(LongStream.rangeClosed(lower, lower + width).mapToObj(ExactModel::whole).toList());
  }

  private void addFixed(Exact x) {
    Exact value = decimal();
    values.add(List.of(value));
    switch (random.nextInt(4)) {
      case 0 -> declare(x, ">= " + value.text() + ", <= " + value.text());
      case 1 -> {
        declare(x, ">= " + value.text() + ", <= 50");
        rows.add(rescaled(x, "<=", value));
      }
      case 2 -> {
        declare(x, ">= -50, <= 50");
        rows.addAll(List.of(rescaled(x, "<=", value), rescaled(x, ">=", value)));
      }
      default -> {
        declare(x, random.nextBoolean() ? ">= -50, <= 50" : "");
        rows.add(rescaled(x, "=", value));
      }
    }
  }

  /** Returns x ≤ value or the like, as a row whose numbers each round. */
  private Exact rescaled(Exact x, String relation, Exact value) {
    Exact body = Exact.of(digits(1, 40, 1)).times(x);
    Exact shifted = random.nextBoolean() ? body.plus(constant()) : body;
    BigDecimal[] point = witness.clone();
    point[variables.size()] = value.at(point);
    return shifted.compared(relation, Exact.of(shifted.at(point)));
  }

  private void addTied(Exact x) {
    Exact source = variables.get(0);
    BigDecimal slope = digits(-20, 20, 1);
    BigDecimal offset = digits(-30, 30, 1);
    BigDecimal scale = digits(1, 40, 1);
    declare(x, random.nextBoolean() ? ">= -50, <= 50" : "");
    values.add(List.of(Exact.of(slope).times(source).plus(Exact.of(offset))));
    Exact right =
        Exact.of(scale.multiply(slope)).times(source).plus(Exact.of(scale.multiply(offset)));
    rows.add(Exact.of(scale).times(x).compared("=", right));
  }

  private void addLoose(Exact x) {
    isComplete = false;
    BigDecimal lower = digits(-30, 30, 1);
    BigDecimal middle = lower.add(digits(1, 15, 1));
    List<Exact> three =
        List.of(Exact.of(lower), Exact.of(middle), Exact.of(middle.add(digits(1, 15, 1))));
    declare(x, ">= " + three.get(0).text() + ", <= " + three.get(2).text());
    values.add(three);
  }

  private void declare(Exact x, String attributes) {
    declarations.append(("var " + x.text() + " " + attributes).strip()).append(";\n");
  }

  private Exact row() {
    return switch (kind) {
      case KNAPSACK -> {
        Exact sum = whole(random.nextInt(300, 2000)).times(variables.get(0));
        for (Exact x : variables.subList(1, variables.size())) {
          sum = sum.plus(whole(random.nextInt(300, 2000)).times(x));
        }
        yield sum.compared("=", Exact.of(sum.at(witness)));
      }
      case LARGE -> random.nextInt(5) == 0 ? logical() : tight(large(), oneOf(ROW_RELATIONS));
      case LOGIC -> random.nextInt(3) > 0 ? logical() : tight(affine(), oneOf(ROW_RELATIONS));
      case DECIMALS, CONTINUOUS ->
          tight(random.nextInt(4) == 0 ? affine().plus(curved()) : affine(), oneOf(ROW_RELATIONS));
    };
  }

  /** Compares a body with its value at the witness, or now and then with a digit more or less. */
  private Exact tight(Exact body, String relation) {
    BigDecimal miss =
        random.nextInt(5) > 0 ? BigDecimal.ZERO : digits(-1, 1, kind == Kind.LARGE ? 0 : 2);
    BigDecimal side = body.at(witness).add(miss);
    if (kind == Kind.LARGE || random.nextInt(4) > 0) {
      return body.compared(relation, Exact.of(side));
    }
    Exact right = decimal().times(oneOf(variables));
    return body.compared(relation, right.plus(Exact.of(side.subtract(right.at(witness)))));
  }

  private Exact condition() {
    Exact body =
        kind == Kind.LARGE ? large() : random.nextInt(3) == 0 ? oneOf(variables) : affine();
    return tight(body, oneOf(RELATIONS));
  }

  private Exact logical() {
    return switch (random.nextInt(kind == Kind.LARGE ? 3 : 5)) {
      case 0 -> condition().or(condition());
      case 1 -> condition().implies(condition());
      case 2 -> condition().and(condition()).or(condition());
      default -> tight(stepped().plus(affine()), oneOf(ROW_RELATIONS));
    };
  }

  /** Returns a term that jumps at the witness. */
  private Exact stepped() {
    if (random.nextBoolean()) {
      return condition().choosing(random.nextBoolean() ? decimal() : affine(), decimal());
    }
    Exact body = affine();
    BigDecimal step = digits(1, 30, 1);
    Exact onAStep = body.plus(Exact.of(body.at(witness).remainder(step).negate()));
    return onAStep.quotient(Exact.of(step), random.nextBoolean());
  }

  private Exact affine() {
    Exact sum = decimal().times(oneOf(variables));
    for (int count = random.nextInt(3); count > 0; count--) {
      sum = sum.plus(decimal().times(oneOf(variables)));
    }
    return random.nextInt(3) == 0 ? sum.plus(constant()) : sum;
  }

  private Exact curved() {
    Exact x = oneOf(centred);
    return decimal()
        .times(
            switch (random.nextInt(4)) {
              case 0 -> x.squared();
              case 1 -> x.plus(decimal()).squared();
              case 2 -> x.plus(decimal()).abs();
              default -> x.times(oneOf(centred));
            });
  }

  /**
   * Returns a sum of whole terms that is under 2⁵³ at the witness, so that its side is a double.
   */
  private Exact large() {
    Exact sum = largeTerm();
    for (int count = random.nextInt(3); count > 0; count--) {
      sum = sum.plus(largeTerm());
    }
    return sum;
  }

  private Exact largeTerm() {
    Exact x = oneOf(variables);
    Exact term = random.nextInt(4) == 0 ? x.times(oneOf(variables)) : x;
    long room = 1_000_000_000_000_000L / (term.at(witness).abs().longValue() + 50);
    long size = Math.min(room, oneOf(List.of(3L, 1_000_000L, 1L << 32, 1_000_000_000_000L, room)));
    long coefficient = Math.max(1, size - random.nextInt(3));
    return whole(random.nextBoolean() ? coefficient : -coefficient).times(term);
  }

  private Exact objective() {
    Exact sum = decimal().times(centred.get(0));
    for (Exact x : centred.subList(1, centred.size())) {
      sum = sum.plus((kind == Kind.KNAPSACK ? whole(random.nextInt(1, 60)) : decimal()).times(x));
    }
    if (kind == Kind.LOGIC) {
      return sum.plus(decimal().times(stepped()));
    }
    return random.nextInt(kind == Kind.KNAPSACK ? 4 : 2) == 0 ? sum.plus(curved()) : sum;
  }

  private Exact decimal() {
    BigDecimal size = digits(1, 39, 1);
    return Exact.of(random.nextBoolean() ? size : size.negate());
  }

  /** A constant may dwarf the rest of its row, so that moving it to the side loses digits. */
  private Exact constant() {
    return random.nextBoolean() ? decimal() : Exact.of(digits(-99_999, 99_999, 2));
  }

  private BigDecimal digits(int least, int most, int decimals) {
    return BigDecimal.valueOf(random.nextInt(least, most + 1), decimals);
  }

  private static Exact whole(long number) {
    return Exact.of(BigDecimal.valueOf(number));
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
