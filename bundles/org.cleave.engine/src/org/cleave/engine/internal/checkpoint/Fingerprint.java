package org.cleave.engine.internal.checkpoint;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.cleave.engine.internal.method.AxisPlan;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;

/**
 * A SHA-256 digest of what a problem means: its variables, formulas and sides, but not the names of
 * its rows or its starting point. Stored checkpoints depend on every byte that goes in.
 */
public final class Fingerprint {
  private static final Pattern DECIMAL = Pattern.compile("-?(?<!\\d)\\d++\\.\\d++(?:E-?\\d++)?");

  private final MessageDigest digest;
  private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);
  private final Map<Expression, Integer> positions = new HashMap<>();

  /** The numbers of the data, which stay out of the digest. */
  private final DoubleStream.Builder data = DoubleStream.builder();

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Signs a problem alone. */
  public static Signature of(Problem problem) {
    return of(problem, List.of(), List.of());
  }

  /** Signs a presolved problem with its plan, and the names of that plan's axes. */
  public static Signature of(Problem problem, List<String> axes, Plan plan) {
    List<String> words = new ArrayList<>(axes);
    words.add(plan.fingerprint());
    return plan instanceof AxisPlan ? of(problem, List.of(), words) : of(problem, words, List.of());
  }

  /**
   * Signs a problem.
   *
   * @param words texts that must match exactly
   * @param rounded texts whose decimal numbers may differ by rounding
   */
  public static Signature of(Problem problem, List<String> words, List<String> rounded) {
    Fingerprint print = new Fingerprint();
    List<String> all = new ArrayList<>(words);
    for (String text : rounded) {
      DECIMAL
          .matcher(text)
          .results()
          .forEach(match -> print.addDatum(Double.parseDouble(match.group())));
      all.add(DECIMAL.matcher(text).replaceAll("#"));
    }
    String shape = print.digest(problem, all);
    return new Signature(shape, print.data.build().toArray());
  }

  private String digest(Problem problem, List<String> words) {
    add(problem.sense().name());
    List<Expression> roots = new ArrayList<>(problem.variables());
    roots.addAll(problem.expressions());
    for (Expression expression : Expressions.postOrder(roots)) {
      define(expression);
    }
    refer(problem.objective());
    for (Constraint row : problem.constraints()) {
      refer(row.body());
      addDatum(row.lower());
      addDatum(row.upper());
    }
    words.forEach(this::add);
    return HexFormat.of().formatHex(digest.digest());
  }

  private void define(Expression expression) {
    if (expression instanceof Variable variable) {
      add((variable.isInteger() ? "integer " : "variable ") + variable.name());
      addDatum(variable.lower());
      addDatum(variable.upper());
    } else if (expression instanceof Constant constant) {
      add("constant");
      addDatum(constant.value());
    } else if (expression instanceof Sum sum) {
      add("sum");
      add(sum.operands().size());
      addDatum(sum.constant());
      for (int i = 0; i < sum.operands().size(); i++) {
        addDatum(sum.coefficient(i));
      }
    } else if (expression instanceof Call call) {
      add("call " + call.function().name());
      add(call.operands().size());
    } else {
      add(expression instanceof Product ? "*" : expression instanceof Quotient ? "/" : "^");
    }
    expression.operands().forEach(this::refer);
    positions.put(expression, positions.size());
  }

  private void refer(Expression expression) {
    add(Objects.requireNonNull(positions.get(expression)).doubleValue());
  }

  private void addDatum(double number) {
    data.add(number + 0.0);
  }

  private void add(String text) {
    add(text.length());
    digest.update(text.getBytes(StandardCharsets.UTF_8));
  }

  private void add(double number) {
    digest.update(word.clear().putDouble(number + 0.0).flip());
  }
}
