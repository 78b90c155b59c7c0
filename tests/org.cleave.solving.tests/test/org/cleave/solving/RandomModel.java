package org.cleave.solving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;

/** A seeded model over a small box, as text that can be spelt in several equivalent ways. */
final class RandomModel {
  private static final String[] OF_ONE = {
    "(@)^2",
    "(@)^2",
    "(@)^3",
    "(@)^4",
    "abs(@)",
    "exp(@/3)",
    "sqrt(@)",
    "log(@)",
    "log10(@ + 6)",
    "sin(@)",
    "cos(@)",
    "tan((@)/9)",
    "1/(1 + (@)^2)",
    "1/(@ + 9)",
    "(@)*log(@)",
    "tanh(@)",
    "sinh((@)/2)",
    "cosh((@)/2)",
    "atan(@)",
    "asin((@)/4)",
    "acos((@)/4)",
    "asinh(@)",
    "acosh(@ + 3)",
    "atanh((@)/20)",
    "(@ + 4)^0.7",
    "2^(@)",
    "min(@, 1)"
  };
  private static final String[] OF_TWO = {
    "(@)*(#)",
    "(@)*(#)",
    "(@)/(# + 9)",
    "max(@, #)",
    "min(@, #)",
    "sqrt((@)^2 + (#)^2)",
    "(@)^2/(# + 9)",
    "log(exp(@) + exp(#))",
    "(@)*log(# + 5)",
    "sqrt((@ + 4)*(# + 4))",
    "(@ + 5)^((#)/3)",
    "(@ + 5)^1.5/(# + 6)^2"
  };

  final int size;
  final double[] lower;
  final double[] upper;
  private final Random random;
  private final String[] ofOne;
  private final String[] ofTwo;
  private final String objective;
  private final List<String> bodies = new ArrayList<>();
  private final List<Double> limits = new ArrayList<>();

  RandomModel(long seed) {
    random = new Random(seed);
    size = random.nextInt(1, 5);
    lower = random.ints(size, -3, 2).asDoubleStream().toArray();
    upper = Arrays.stream(lower).map(end -> end + random.nextInt(1, 5)).toArray();
    // A third of the models are quadratic, so that the specialized types get their share.
    boolean quadratic = random.nextInt(3) == 0;
    ofOne = Arrays.copyOf(OF_ONE, quadratic ? 2 : OF_ONE.length);
    ofTwo = Arrays.copyOf(OF_TWO, quadratic ? 2 : OF_TWO.length);
    objective = sum(random.nextInt(1, 5), quadratic ? 1 : random.nextInt(1, 3));
    for (int rows = random.nextInt(4); rows > 0; rows--) {
      bodies.add(sum(random.nextInt(1, 3), random.nextInt(2)));
      limits.add(random.nextInt(-2, 9) / 2.0);
    }
  }

  String text() {
    return text(1, 0, false, false);
  }

  /** Spells it with scaled rows, shifted or reversed variables, or as the maximum of −f. */
  String text(double rowScale, double shift, boolean reversed, boolean maximized) {
    StringBuilder text =
        new StringBuilder(maximized ? "maximize f: -(" : "minimize f: (")
            .append(objective)
            .append(");\n");
    for (int i = 0; i < bodies.size(); i++) {
      text.append(
          "s.t. r"
              + i
              + ": "
              + rowScale
              + "*("
              + bodies.get(i)
              + ") <= "
              + rowScale * limits.get(i)
              + ";\n");
    }
    String declarations = "";
    String model = text.toString();
    for (int j = 0; j < size; j++) {
      String declaration =
          "var x" + j + " >= " + (lower[j] + shift) + ", <= " + (upper[j] + shift) + ";\n";
      declarations = reversed ? declaration + declarations : declarations + declaration;
      model = shift == 0 ? model : model.replace("x" + j, "(x" + j + " - " + shift + ")");
    }
    return declarations + model;
  }

  /**
   * Returns points that meet every row exactly, and where all is defined; some on the box's faces.
   */
  List<double[]> feasibleSamples(Problem problem, int tries) {
    Random sampler = new Random(7);
    List<double[]> samples = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      double[] x = new double[size];
      Arrays.setAll(
          x,
          j ->
              lower[j]
                  + (upper[j] - lower[j])
                      * Math.max(0, Math.min(1, sampler.nextDouble(-0.2, 1.2))));
      if (Double.isFinite(valueAt(problem.objective(), problem, x))
          && problem.constraints().stream()
              .allMatch(
                  row ->
                      Interval.of(row.lower(), row.upper())
                          .contains(valueAt(row.body(), problem, x)))) {
        samples.add(x);
      }
    }
    return samples;
  }

  static double valueAt(Expression expression, Problem problem, double[] x) {
    return expression.valueAt(variable -> x[problem.variables().indexOf(variable)]);
  }

  private String sum(int terms, int depth) {
    StringJoiner sum = new StringJoiner(" + ");
    for (int t = 0; t < terms; t++) {
      double weight = (random.nextBoolean() ? 1 : -1) * random.nextInt(1, 9) / 4.0;
      sum.add(
          weight
              + "*"
              + (depth == 0 || random.nextInt(5) == 0 ? variable() : "(" + term(depth) + ")"));
    }
    return sum.toString();
  }

  private String term(int depth) {
    String[] forms = random.nextInt(5) < 3 ? ofOne : ofTwo;
    return forms[random.nextInt(forms.length)]
        .replace("@", operand(depth))
        .replace("#", operand(depth));
  }

  private String operand(int depth) {
    if (depth > 1 && random.nextBoolean()) {
      return term(depth - 1);
    }
    return random.nextBoolean()
        ? variable()
        : variable()
            + " + "
            + random.nextInt(-3, 4) / 4.0
            + "*"
            + variable()
            + " + "
            + random.nextInt(-2, 3) / 2.0;
  }

  private String variable() {
    return "x" + random.nextInt(size);
  }
}
