package org.cleave.check.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cleave.check.internal.Model.Sides;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text form of .nl (Gay, "Writing .nl Files", 2005) in one pass. Whatever could change
 * the model's meaning and has no rule is refused by name.
 */
final class NlReader {
  private static final int MOST_ENTITIES = 20_000_000;
  private static final int[] LEAST_HEADER_FIELDS = {0, 3, 2, 2, 2, 2, 2, 2, 2, 3};
  private static final int MOST_HEADER_FIELDS = 6;

  /** An operator that waits for its operands. */
  private record Pending(int code, int arity, List<Combination<Monomial>> operands) {}

  private final Words in;
  private final int[][] header = new int[LEAST_HEADER_FIELDS.length][MOST_HEADER_FIELDS];
  private final Flattener flattener = new Flattener();
  private final Set<String> segments = new HashSet<>();

  /** The rows by their numbers, and the objective at −1. */
  private final Map<Integer, Combination<Monomial>> bodies = new HashMap<>();

  private final Map<Integer, Combination<Monomial>> definitions = new HashMap<>();
  private final Set<Integer> unused = new HashSet<>();
  private final List<Sides> sides = new ArrayList<>();
  private final List<Sides> bounds = new ArrayList<>();
  private int variables;
  private int rows;
  private long linearEntries;
  private boolean maximizes;

  NlReader(Words in) {
    this.in = in;
  }

  Model read() {
    readHeader();
    while (in.nextLine()) {
      segment();
    }
    List<Polynomial> polynomials = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      Refusal.unless(segments.contains("C" + i), "the file ends without the segment C" + i);
      polynomials.add(Polynomial.of(body(i)));
    }
    Refusal.unless(
        sides.size() == rows
            && bounds.size() == variables
            && segments.contains("O0") == (header[1][2] == 1)
            && linearEntries == (long) header[7][0] + header[7][1],
        "the file does not hold what its header announces; is it cut short?");
    // The domains of its functions would restrict the model.
    Refusal.unless(unused.isEmpty(), "there is no rule for a defined variable that is not used");
    Polynomial objective = Polynomial.of(body(-1));
    return new Model(
        flattener.columns, bounds, polynomials, sides, objective, maximizes, flattener.bases);
  }

  private void readHeader() {
    in.requireLine();
    Refusal.unless(in.peek() == 'g', "this is not the text form of .nl, which starts with g");
    for (int line = 1; line < header.length; line++) {
      in.requireLine();
      for (int k = 0; k < MOST_HEADER_FIELDS; k++) {
        header[line][k] = k < LEAST_HEADER_FIELDS[line] || in.hasWord() ? count() : 0;
      }
    }
    variables = header[1][0];
    rows = header[1][1];
    Refusal.unless(Math.max(variables, rows) <= MOST_ENTITIES, "the model is too large");
    Refusal.unless(header[1][2] <= 1, "there is no rule for several objectives");
    Refusal.unless(header[1][5] == 0, "there is no rule for logical constraints");
    int[] nonlinear = header[4];
    int[] discrete = header[6];
    Column[] kinds = {new Column.Variable(false), new Column.Variable(true)};
    for (int j = 0; j < variables; j++) {
      boolean whole =
          isAmongLast(j, discrete[2], nonlinear[2])
              || isAmongLast(j, discrete[3], nonlinear[0])
              || isAmongLast(j, discrete[4], Math.max(nonlinear[0], nonlinear[1]))
              || isAmongLast(j, (long) discrete[0] + discrete[1], variables);
      flattener.columns.add(kinds[whole ? 1 : 0]);
    }
  }

  /** Each group of variables has its integers last. */
  private boolean isAmongLast(int variable, long count, int groupEnd) {
    Refusal.unless(
        count == 0 || (count <= groupEnd && groupEnd <= variables),
        "there are more discrete variables than variables");
    return variable < groupEnd && variable >= groupEnd - count;
  }

  private void segment() {
    if ("COJGVrbxdkKSF".indexOf(in.peek()) < 0) {
      throw in.expected("a segment");
    }
    char key = in.letter();
    switch (key) {
      case 'C' -> body(once(key, rows)).addAll(Rational.ONE, expression());
      case 'J' -> linearEntries += linearPart(body(once(key, rows)), count());
      case 'O' -> {
        once(key, header[1][2]);
        maximizes = in.index(2, "0 or 1") == 1;
        body(-1).addAll(Rational.ONE, expression());
      }
      case 'G' -> {
        once(key, header[1][2]);
        linearEntries += linearPart(body(-1), count());
      }
      case 'V' -> definition(once(key, Integer.MAX_VALUE));
      case 'r' -> ranges(sides, rows, false);
      case 'b' -> ranges(bounds, variables, true);
      case 'S' -> suffix();
      case 'F' -> {
        in.word();
        in.word();
        in.word();
        throw new Refusal("there is no rule for the function '" + in.word() + "'");
      }
      default -> skip(count());
    }
  }

  private int once(char key, int count) {
    int index = in.index(count, "a number that the header allows");
    Refusal.unless(segments.add("" + key + index), "this segment is given twice");
    return index;
  }

  private Combination<Monomial> body(int row) {
    return bodies.computeIfAbsent(row, absent -> new Combination<>());
  }

  private void definition(int index) {
    Refusal.unless(index >= variables, "a variable of the model cannot be defined");
    Combination<Monomial> value = new Combination<>();
    linearPart(value, count());
    definitions.put(index, flattener.single(value.addAll(Rational.ONE, expression())));
    unused.add(index);
  }

  private int linearPart(Combination<Monomial> body, int entries) {
    for (int k = 0; k < entries; k++) {
      in.requireLine();
      Combination<Monomial> variable = variable();
      body.addAll(in.number().exact(), variable);
    }
    return entries;
  }

  private Combination<Monomial> variable() {
    int index = in.index(Integer.MAX_VALUE, "a variable's number");
    if (index < variables) {
      return Flattener.term(Rational.ONE, Monomial.of(index));
    }
    Combination<Monomial> value = definitions.get(index);
    if (value == null) {
      throw new Refusal("there is no variable " + index);
    }
    unused.remove(index);
    return Flattener.scaled(Rational.ONE, value);
  }

  /** Reads prefix notation with a stack of its own, since sums may nest deeply. */
  private Combination<Monomial> expression() {
    Deque<Pending> stack = new ArrayDeque<>();
    while (true) {
      in.requireLine();
      if (in.take('o')) {
        stack.push(operator());
        continue;
      }
      Combination<Monomial> value = leaf();
      while (!stack.isEmpty() && stack.element().operands.size() + 1 == stack.element().arity) {
        Pending done = stack.pop();
        done.operands.add(value);
        value = flattener.apply(done.code, done.operands);
      }
      if (stack.isEmpty()) {
        return value;
      }
      stack.element().operands.add(value);
    }
  }

  private Pending operator() {
    int code = count();
    int arity = Flattener.arity(code);
    if (arity == Flattener.LISTED) {
      in.requireLine();
      arity = count();
      Refusal.unless(arity > 0, "a list has no operands");
    }
    return new Pending(code, arity, new ArrayList<>());
  }

  private Combination<Monomial> leaf() {
    if (in.take('v')) {
      return variable();
    } else if (in.take('n') || in.take('s') || in.take('l')) {
      return Flattener.term(in.number().exact(), Monomial.ONE);
    }
    throw in.expected("an operator, a variable or a number");
  }

  private void ranges(List<Sides> ranges, int count, boolean ofVariables) {
    Refusal.unless(ranges.isEmpty(), "this segment is given twice");
    for (int k = 0; k < count; k++) {
      in.requireLine();
      int kind = in.index(6, "a kind of range");
      Refusal.unless(kind < 5, "there is no rule for complementarity");
      Rational lower = kind == 4 ? in.number().exact() : kind % 2 == 0 ? side("-") : null;
      Rational upper = kind == 4 ? lower : kind <= 1 ? side("\\+?") : null;
      if (ofVariables && isAmongLast(k, header[6][0], variables - header[6][1])) {
        // A binary is 0 or 1, whatever its bounds.
        lower = lower == null || lower.signum() < 0 ? Rational.ZERO : lower;
        upper = upper == null || upper.minus(Rational.ONE).signum() > 0 ? Rational.ONE : upper;
      }
      ranges.add(new Sides(lower, upper));
    }
  }

  private @Nullable Rational side(String signOfInfinity) {
    String text = in.text().toLowerCase(Locale.ROOT);
    if (text.contains("inf") && text.matches(signOfInfinity + "inf(inity)?")) {
      in.word();
      return null;
    }
    return in.number().exact();
  }

  private void suffix() {
    count();
    int entries = count();
    Refusal.unless(!in.word().startsWith("sos"), "there is no rule for special ordered sets");
    skip(entries);
  }

  /** Passes over starting values, column counts and suffixes, which do not change the model. */
  private void skip(int lines) {
    for (int k = 0; k < lines; k++) {
      in.requireLine();
      count();
    }
  }

  private int count() {
    return in.index(Integer.MAX_VALUE, "a count");
  }
}
