package org.cleave.io.internal.nl;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.Source;
import org.cleave.model.MathFunction;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over an .nl file. Bounds come after the expressions that use the variables, so
 * this pass takes the numbers, notes where each expression starts, and checks that all is there.
 */
final class Segments {
  /** A row, an objective or a defined variable: a linear part plus an expression. */
  static final class Body {
    int expressionPosition;
    int variablesInExpression;
    int[] indices = {};
    double[] coefficients = {};
  }

  /** The sides of rows, or the bounds of variables. */
  static final class Ranges {
    final double[] lower;
    final double[] upper;
    private boolean given;

    Ranges(int count) {
      lower = new double[count];
      upper = new double[count];
      given = count == 0;
    }
  }

  /** A variable, and which of its bounds count. */
  record Partner(int variable, boolean lower, boolean upper) {}

  private static final int REAL_SUFFIX = 4;
  private static final int SUFFIX_OWNER = 3;

  final Body[] rows;
  final Body[] conditions;
  final Body[] objectives;
  final Map<Integer, Body> definitions = new LinkedHashMap<>();
  final Ranges sides;
  final Ranges bounds;
  final Map<Integer, Double> start = new LinkedHashMap<>();

  /** For each row that is in a complementarity, the variable whose bounds it complements. */
  final Map<Integer, Partner> partners = new HashMap<>();

  final Suffixes suffixes = new Suffixes();
  boolean maximizes;

  /** Whether the file would look the same if it had lost its J segments by a cut. */
  boolean mayBeCutShort;

  private final Header header;
  private final NlInput in;
  private final Reading reading;
  private final ExpressionReader expressions;
  private final @Nullable MathFunction[] imported;
  private boolean hasColumnCounts;

  Segments(
      NlFile file,
      Reading reading,
      ExpressionReader expressions,
      @Nullable MathFunction[] imported) {
    header = file.header();
    in = file.in();
    this.reading = reading;
    this.expressions = expressions;
    this.imported = imported;
    rows = bodies(header.constraints());
    conditions = bodies(header.logicalConstraints());
    objectives = bodies(header.objectives());
    sides = new Ranges(header.constraints());
    bounds = new Ranges(header.variables());
  }

  private static Body[] bodies(int count) {
    Body[] bodies = new Body[count];
    for (int i = 0; i < count; i++) {
      bodies[i] = new Body();
    }
    return bodies;
  }

  void scan() {
    while (!in.atEnd()) {
      char key = in.key();
      switch (key) {
        case 'C' -> noteExpression(rows[in.index(rows.length, "constraint")]);
        case 'L' -> noteExpression(conditions[in.index(conditions.length, "logical constraint")]);
        case 'O' -> objective();
        case 'V' -> definition();
        case 'J' ->
            linearPart(rows[in.index(rows.length, "constraint")], in.count(), header.variables());
        case 'G' ->
            linearPart(
                objectives[in.index(objectives.length, "objective")],
                in.count(),
                header.variables());
        case 'r' -> ranges(sides);
        case 'b' -> ranges(bounds);
        case 'x' -> values(header.variables(), start);
        case 'd' -> values(header.constraints(), new HashMap<>());
        case 'k', 'K' -> columnCounts();
        case 'S' -> suffix();
        case 'F' -> function();
        default -> throw in.fault("expected a segment but found " + Source.quote("" + key));
      }
    }
    requireWhole(rows, 'C', 'J', requiredJacobianEntries());
    requireWhole(conditions, 'L', 'J', 0);
    requireWhole(objectives, 'O', 'G', header.gradientEntries());
    if (!sides.given || !bounds.given) {
      throw in.cutShort(sides.given ? "the b segment of bounds" : "the r segment of ranges");
    }
  }

  /**
   * SCIP's header counts the variables of a nonlinear row, for which it writes no J segment. It
   * writes no k segment either, and in other files only a later G segment shows that none is lost.
   */
  private long requiredJacobianEntries() {
    long required = header.jacobianEntries();
    if (hasColumnCounts && header.gradientEntries() == 0) {
      return required;
    }
    long listed = 0;
    for (Body row : rows) {
      listed += row.indices.length;
      required -= row.indices.length == 0 ? row.variablesInExpression : 0;
    }
    mayBeCutShort = listed < header.jacobianEntries() && header.gradientEntries() == 0;
    return required;
  }

  private void requireWhole(Body[] bodies, char expressionKey, char linearKey, long announced) {
    long entries = 0;
    for (int i = 0; i < bodies.length; i++) {
      if (bodies[i].expressionPosition == 0) {
        throw in.cutShort("the segment " + expressionKey + i);
      }
      entries += bodies[i].indices.length;
    }
    if (entries < announced) {
      throw in.cutShort((announced - entries) + " entries of its " + linearKey + " segments");
    }
  }

  private void noteExpression(Body body) {
    requireFirst(body.expressionPosition == 0);
    body.expressionPosition = in.position();
    body.variablesInExpression = expressions.skip();
  }

  private void requireFirst(boolean first) {
    if (!first) {
      throw in.fault("this segment is given twice");
    }
  }

  private void objective() {
    int index = in.index(objectives.length, "objective");
    boolean maximized = in.integer() != 0;
    maximizes |= index == 0 && maximized;
    noteExpression(objectives[index]);
  }

  private void definition() {
    int count = header.variables() + header.definedVariables();
    int index = in.index(count, "variable");
    Body body = new Body();
    requireFirst(index >= header.variables() && definitions.put(index, body) == null);
    int entries = in.count();
    in.integer(); // Where it is used, which does not matter here.
    linearPart(body, entries, count);
    noteExpression(body);
  }

  private void linearPart(Body body, int entries, int variables) {
    requireFirst(body.indices.length == 0);
    body.indices = new int[entries];
    body.coefficients = new double[entries];
    for (int k = 0; k < entries; k++) {
      record();
      body.indices[k] = in.index(variables, "variable");
      body.coefficients[k] = finite();
    }
  }

  private void ranges(Ranges ranges) {
    requireFirst(!ranges.given || ranges.lower.length == 0);
    ranges.given = true;
    for (int i = 0; i < ranges.lower.length; i++) {
      reading.tick();
      char kind = in.key();
      if (kind == '5' && ranges.equals(sides)) {
        partners.put(i, partner());
        kind = '3';
      } else if (kind < '0' || kind > '4') {
        throw in.fault(
            "expected a kind of range, from 0 to 4, but found " + Source.quote("" + kind));
      }
      ranges.lower[i] = kind == '1' || kind == '3' ? Double.NEGATIVE_INFINITY : in.real();
      ranges.upper[i] =
          switch (kind) {
            case '0', '1' -> in.real();
            case '4' -> ranges.lower[i];
            default -> Double.POSITIVE_INFINITY;
          };
    }
  }

  private Partner partner() {
    int finite = in.integer();
    int number = in.integer();
    if (number < 1 || number > header.variables()) {
      throw in.fault("there is no variable " + number + " to complement; these count from 1");
    }
    return new Partner(number - 1, (finite & 1) != 0, (finite & 2) != 0);
  }

  /** Some programs write NaN for a starting value that was never set. */
  private void values(int count, Map<Integer, Double> values) {
    for (int left = in.count(); left > 0; left--) {
      record();
      int index = in.index(count, "entry");
      double value = in.advice();
      if (Double.isFinite(value)) {
        values.put(index, value);
      }
    }
  }

  private void columnCounts() {
    hasColumnCounts = true;
    for (int left = in.count(); left > 0; left--) {
      record();
      in.integer();
    }
  }

  /** Suffixes are advice that may be dropped, but for those that state special ordered sets. */
  private void suffix() {
    int kind = in.integer();
    int entries = in.count();
    String name = in.name();
    Map<Integer, Double> kept = (kind & SUFFIX_OWNER) == 0 ? suffixes.open(name) : null;
    for (int k = 0; k < entries; k++) {
      record();
      int index = kept != null ? in.index(header.variables(), "variable") : in.integer();
      double value =
          (kind & REAL_SUFFIX) == 0 ? in.integer() : kept != null ? finite() : in.advice();
      if (value != 0 && kept != null) {
        kept.put(index, value);
      }
    }
  }

  private void function() {
    int index = in.index(imported.length, "function");
    in.integer(); // Whether it takes strings.
    in.integer(); // Its number of arguments, which each call repeats.
    String name = in.name();
    imported[index] = reading.function(name);
    if (imported[index] == null) {
      throw in.fault(Refusals.unknownFunction(name));
    }
  }

  private void record() {
    reading.tick();
    in.record();
  }

  private double finite() {
    double value = in.real();
    if (Double.isInfinite(value)) {
      throw in.fault("this number must be finite");
    }
    return value;
  }
}
