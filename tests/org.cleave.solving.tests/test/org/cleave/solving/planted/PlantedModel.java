package org.cleave.solving.planted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * A seeded model of up to 30 variables whose optimum is known by construction.
 *
 * <p>A point is planted, and rows are made that hold there, most of them tightly. The objective is
 * a constant plus terms that vanish at the point and are nonnegative on the feasible set: multiples
 * and products of slacks, concave functions of slacks, and squares and other wells. So the constant
 * is the optimum, however nonconvex the rows and terms are. Some models get a further row that asks
 * for less than that, and are infeasible.
 */
final class PlantedModel {
  /** What the objective and the rows are made of, so that every method meets models it takes. */
  private enum Kind {
    LINEAR,
    QUADRATIC,
    CONCAVE,
    CURVED_ROWS,
    ANYTHING
  }

  /** Each is zero where @ is, and never negative. */
  private static final String[] WELLS = {
    "abs(@)",
    "min(abs(@), 0.5)",
    "@^4",
    "(1 - cos(@))",
    "(exp(@/2) - 1 - @/2)",
    "log(1 + @^2)",
    "(cosh(@/2) - 1)",
    "@^2/(1 + @^2)",
    "(sqrt(1 + @^2) - 1)",
    "max(@, -2*@)",
    "@*tanh(@)"
  };

  /** Each is zero where @ is, and concave and rising beyond. */
  private static final String[] CONCAVE = {
    "log(1 + @)", "(sqrt(1 + @) - 1)", "(1 - exp(-@))", "min(@, 1)"
  };

  /** Each is zero where @ is, and takes either sign. */
  private static final String[] CURVES = {
    "(@^3 + @)", "sin(@)", "(exp(@/2) - 1)", "atan(@)", "@*abs(@)"
  };

  private static final String[] EXPONENTS = {"1", "1", "2", "-1", "0.5", "1.5", "-2", "3"};

  final boolean infeasible;
  final double optimum;
  final boolean hasIntegers;

  private final Random random;
  private final Kind kind;
  private final Spelling spelling;
  private final BigDecimal[] point;
  private final boolean[] integer;
  private final int[] below;
  private final int[] above;

  /** The variables whose bounds a term relies on. */
  private final BitSet bounded = new BitSet();

  /** Forms that are nonnegative on the feasible set: those that vanish at the point, and all. */
  private final List<BigDecimal[]> tight = new ArrayList<>();

  private final List<BigDecimal[]> slacks = new ArrayList<>();
  private final List<String> rows = new ArrayList<>();
  private final StringJoiner objective = new StringJoiner(" + ");

  /** The same seed gives the same model in every spelling. */
  PlantedModel(long seed, long spellingSeed) {
    random = new Random(seed * 0xD1B54A32D192ED03L);
    kind = Kind.values()[random.nextInt(Kind.values().length)];
    int size = random.nextInt(8) == 0 ? random.nextInt(7, 31) : random.nextInt(1, 7);
    hasIntegers = random.nextInt(8) == 0;
    infeasible = random.nextInt(10) == 0;
    optimum = random.nextInt(-40, 41) / 4.0;
    point = new BigDecimal[size];
    integer = new boolean[size];
    for (int j = 0; j < size; j++) {
      integer[j] = hasIntegers && (j == 0 || random.nextBoolean());
      point[j] = integer[j] ? BigDecimal.valueOf(random.nextInt(-3, 4)) : tenths(-40, 40);
    }
    below = random.ints(size, 0, 4).toArray();
    above = random.ints(size, 0, 4).toArray();
    spelling = new Spelling(spellingSeed, integer);
    objective.add(String.valueOf(optimum));
    addBoundSlack(0);
    for (int count = random.nextInt(size + 2); count > 0; count--) {
      addRow();
    }
    for (int count = random.nextInt(1, Math.min(size, 6) + 3); count > 0; count--) {
      addToObjective(term());
    }
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int j = 0; j < point.length; j++) {
      text.append("var " + Spelling.name(j) + (integer[j] ? " integer" : ""));
      text.append(bound(j, " >= ", -below[j]) + bound(j, " <= ", above[j]) + ";\n");
    }
    text.append("minimize f: " + objective + ";\n");
    for (int i = 0; i < rows.size(); i++) {
      text.append("s.t. r" + i + ": " + rows.get(i) + ";\n");
    }
    if (spelling.fixesByRow) {
      int j = point.length - 1;
      text.append("s.t. fixed: " + Spelling.name(j) + " = " + spelling.value(j, point[j]) + ";\n");
    }
    if (infeasible) {
      text.append("s.t. beyond: " + objective + " <= " + (optimum - 0.125) + ";\n");
    }
    return text.toString();
  }

  private String bound(int j, String relation, int offset) {
    boolean dropped = spelling.dropsBounds && offset != 0 && !bounded.get(j);
    return dropped ? "" : relation + spelling.value(j, point[j].add(BigDecimal.valueOf(offset)));
  }

  private void addBoundSlack(int j) {
    bounded.set(j);
    boolean fromBelow = below[j] <= above[j];
    BigDecimal[] slack = zero();
    slack[j] = BigDecimal.valueOf(fromBelow ? 1 : -1);
    noteSlack(vanishing(slack), fromBelow ? below[j] : above[j]);
  }

  private BigDecimal[] noteSlack(BigDecimal[] vanishing, int room) {
    BigDecimal[] slack = vanishing.clone();
    slack[point.length] = slack[point.length].add(BigDecimal.valueOf(room));
    slacks.add(slack);
    if (room == 0) {
      tight.add(slack);
    }
    return slack;
  }

  private void addRow() {
    boolean curved = kind.compareTo(Kind.CURVED_ROWS) >= 0 && random.nextBoolean();
    boolean equation = random.nextInt(4) == 0;
    int room = equation || random.nextInt(3) > 0 ? 0 : random.nextInt(1, 4);
    String slack =
        curved ? "(" + curve() + " + " + room + ")" : spelling.form(noteSlack(form(), room));
    rows.add(spelling.rowFactor() + "*" + slack + (equation ? " = 0" : " >= 0"));
    if (room == 0 && random.nextInt(4) > 0) {
      objective.add(tenths(equation ? -20 : 1, 20) + "*" + slack);
    }
  }

  /** Returns a nonlinear function that vanishes at the point. */
  private String curve() {
    BigDecimal[] form = form();
    return switch (random.nextInt(kind == Kind.ANYTHING ? 5 : 2)) {
      case 0 ->
          spelling.form(form())
              + (random.nextBoolean() ? " - " : " + ")
              + spelling.product(form, form);
      case 1 -> spelling.form(form()) + " + " + spelling.product(form, form());
      case 2 -> CURVES[random.nextInt(CURVES.length)].replace("@", spelling.form(form));
      default -> tenths(-20, 20) + "*(" + monomial() + " - 1)";
    };
  }

  /** Returns a product of powers that is 1 at the point. Two negative factors share a power. */
  private String monomial() {
    StringJoiner product = new StringJoiner("*").add("1");
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      String exponent = EXPONENTS[random.nextInt(EXPONENTS.length)];
      if (random.nextBoolean()) {
        product.add("(" + unit(1) + "/4)^(" + exponent + ")");
      } else {
        String pair = "(" + unit(-1) + "*" + unit(-1) + "/16)";
        product.add(pair + "^(" + exponent + ")" + (random.nextBoolean() ? "/" + pair : ""));
      }
    }
    return product.toString();
  }

  /** Returns a variable moved so that it is 4 times a sign at the point, and keeps that sign. */
  private String unit(int sign) {
    int j = random.nextInt(point.length);
    bounded.set(j);
    BigDecimal[] form = zero();
    form[j] = BigDecimal.ONE;
    form[point.length] = BigDecimal.valueOf(4L * sign).subtract(point[j]);
    return spelling.form(form);
  }

  private String term() {
    addBoundSlack(random.nextInt(point.length));
    BigDecimal[] form = form();
    int choice =
        kind == Kind.LINEAR
            ? 0
            : random.nextInt(kind == Kind.QUADRATIC ? 4 : kind == Kind.ANYTHING ? 9 : 7);
    if (choice == 1 || (tight.isEmpty() && kind != Kind.LINEAR)) {
      return spelling.product(form, form);
    } else if (tight.isEmpty()) {
      return "0";
    }
    BigDecimal[] slack = tight.get(random.nextInt(tight.size()));
    return switch (choice) {
      case 0 -> spelling.form(slack);
      case 2, 3 -> spelling.product(slack, slacks.get(random.nextInt(slacks.size())));
      case 4, 5 -> CONCAVE[random.nextInt(CONCAVE.length)].replace("@", spelling.form(slack));
      default ->
          WELLS[random.nextInt(choice == 6 ? 2 : WELLS.length)].replace("@", spelling.form(form));
    };
  }

  private void addToObjective(String term) {
    objective.add(tenths(1, 30) + "*" + term);
  }

  /** Returns a form of a few variables that vanishes at the point. */
  private BigDecimal[] form() {
    BigDecimal[] form = zero();
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      form[random.nextInt(point.length)] =
          tenths(1, 20).multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1));
    }
    return vanishing(form);
  }

  private BigDecimal[] vanishing(BigDecimal[] form) {
    for (int j = 0; j < point.length; j++) {
      form[point.length] = form[point.length].subtract(form[j].multiply(point[j]));
    }
    return form;
  }

  private BigDecimal[] zero() {
    BigDecimal[] form = new BigDecimal[point.length + 1];
    Arrays.fill(form, BigDecimal.ZERO);
    return form;
  }

  private BigDecimal tenths(int least, int most) {
    return BigDecimal.valueOf(random.nextInt(least, most + 1), 1);
  }
}
