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

  private static final int REAL_SUFFIX = 4;

  final Body[] rows;
  final Body[] objectives;
  final Map<Integer, Body> definitions = new LinkedHashMap<>();
  final Ranges sides;
  final Ranges bounds;
  final Map<Integer, Double> start = new LinkedHashMap<>();
  boolean maximizes;

  private final Header header;
  private final NlInput in;
  private final Reading reading;
  private final ExpressionReader expressions;
  private final @Nullable MathFunction[] imported;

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
    requireWhole(rows, 'C', 'J', header.jacobianEntries());
    requireWhole(objectives, 'O', 'G', header.gradientEntries());
    if (!sides.given || !bounds.given) {
      throw in.cutShort(sides.given ? "the b segment of bounds" : "the r segment of ranges");
    }
  }

  private void requireWhole(Body[] bodies, char expressionKey, char linearKey, int announced) {
    long entries = 0;
    for (int i = 0; i < bodies.length; i++) {
      if (bodies[i].expressionPosition == 0) {
        throw in.cutShort("the segment " + expressionKey + i);
      }
      entries += bodies[i].indices.length;
    }
    if (entries < announced) {
      throw in.cutShort(
          (announced - entries)
              + " of the "
              + announced
              + " entries of its "
              + linearKey
              + " segments");
    }
  }

  private void noteExpression(Body body) {
    requireFirst(body.expressionPosition == 0);
    body.expressionPosition = in.position();
    expressions.skip();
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
      if (kind < '0' || kind > '4') {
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

  private void values(int count, Map<Integer, Double> values) {
    for (int left = in.count(); left > 0; left--) {
      record();
      values.put(in.index(count, "entry"), finite());
    }
  }

  private void columnCounts() {
    for (int left = in.count(); left > 0; left--) {
      record();
      in.integer();
    }
  }

  /** Suffixes are advice that may be dropped, but for those that state special ordered sets. */
  private void suffix() {
    boolean real = (in.integer() & REAL_SUFFIX) != 0;
    int entries = in.count();
    String name = in.name();
    for (int k = 0; k < entries; k++) {
      record();
      in.integer();
      double value = real ? in.real() : in.integer();
      if (value != 0 && (name.equals("sos") || name.equals("sosno"))) {
        throw in.fault(
            Refusals.unsupported("special ordered sets")
                + "; if AMPL made them of piecewise-linear terms, set 'option pl_linearize 0'");
      }
    }
  }

  private void function() {
    int index = in.index(imported.length, "function");
    in.integer(); // Whether it takes strings.
    in.integer(); // Its number of arguments, which each call repeats.
    String name = in.name();
    imported[index] = reading.functions().get(name);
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
