package org.cleave.solving;

import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;

/**
 * A seeded model of a kind that a specialized method takes. Its decimal rows hold at a known point,
 * often with no room to spare, and its variables may be free or of very different scale.
 */
final class StructuredModel {
  private static final String[] CONCAVE = {
    "sqrt(@ + 9)",
    "log(@ + 12)",
    "-abs(@)",
    "@^2",
    "min(abs($), 0.5)",
    "-exp(@/4)",
    "-@^2",
    "abs(@ + #)"
  };
  private static final String[][] KINDS = {
    {"#*$*$"},
    {"#*(@ + #)^2"},
    {"#*@*(@ + #)"},
    CONCAVE,
    CONCAVE,
    {"abs(@ + #)", "-abs(@)", "@^2", "-max(@, @, 1)"},
    {"#*sqrt((x0 - #)^2 + (x1 - #)^2)"}
  };

  private final Random random;
  private final int[] tenths;
  private final int[] magnitudes;
  private final StringBuilder text = new StringBuilder();

  /** The last form's value at the known point, in hundredths. */
  private int lastValue;

  StructuredModel(long seed) {
    random = new Random(seed);
    tenths = random.ints(random.nextInt(2, 8), -20, 21).toArray();
    boolean scaled = random.nextInt(4) == 0;
    magnitudes = random.ints(tenths.length, scaled ? -3 : 0, scaled ? 5 : 1).toArray();
    boolean open = random.nextInt(4) == 0;
    for (int j = 0; j < tenths.length; j++) {
      text.append("var x" + j + bound(j, -1, open) + bound(j, 1, open) + ";\n");
    }
    String[] kind = KINDS[random.nextInt(KINDS.length)];
    text.append("minimize f: ").append(form(tenths.length));
    for (int terms = random.nextInt(1, 8); terms > 0; terms--) {
      text.append(" + ").append(filled(kind[random.nextInt(kind.length)]));
    }
    text.append(";\n");
    for (int row = random.nextInt(tenths.length + 1); row > 0; row--) {
      text.append("s.t. r" + row + ": " + condition() + ";\n");
    }
  }

  String text() {
    return text.toString();
  }

  double[] feasiblePoint() {
    double[] point = new double[tenths.length];
    Arrays.setAll(point, j -> Double.parseDouble(tenths[j] + "e" + (magnitudes[j] - 1)));
    return point;
  }

  private String bound(int j, int side, boolean open) {
    int end = tenths[j] + 10 * side * random.nextInt(4);
    return open && random.nextInt(3) == 0
        ? ""
        : (side < 0 ? " >= " : " <= ") + end + "e" + (magnitudes[j] - 1);
  }

  private String condition() {
    int kind = random.nextInt(8);
    String body = form(random.nextInt(2, 5));
    int value = lastValue;
    if (kind == 0) {
      String squares = body + "^2 + " + form(2) + "^2";
      return squares
          + " <= "
          + (value * value + lastValue * lastValue + 10_000 * random.nextInt(3))
          + "e-4";
    }
    return body + (kind < 3 ? " = " + value : " <= " + (value + 100 * random.nextInt(3))) + "e-2";
  }

  /** Puts a form for each @, a variable for each $, and a number for each #. */
  private String filled(String pattern) {
    StringBuilder term = new StringBuilder();
    for (char symbol : pattern.toCharArray()) {
      term.append(
          switch (symbol) {
            case '@' -> form(random.nextInt(1, 4));
            case '$' -> variable(random.nextInt(tenths.length));
            case '#' -> random.nextInt(-20, 21) + "e-1";
            default -> String.valueOf(symbol);
          });
    }
    return term.toString();
  }

  private String form(int length) {
    StringJoiner form = new StringJoiner(" + ", "(", ")");
    lastValue = 0;
    for (int k = 0; k < length; k++) {
      int j = random.nextInt(tenths.length);
      int weight = random.nextInt(-20, 21);
      form.add(weight + "e-1*" + variable(j));
      lastValue += weight * tenths[j];
    }
    return form.toString();
  }

  private String variable(int j) {
    return "(x" + j + "/1e" + magnitudes[j] + ")";
  }
}
