package org.cleave.engine.internal.legacy;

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
final class Digest {
  private final MessageDigest digest;
  private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);
  private final Map<Expression, Integer> positions = new HashMap<>();

  private Digest() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Digests a problem, and some more words that must match. */
  static String of(Problem problem, List<String> words) {
    Digest print = new Digest();
    print.add(problem.sense().name());
    List<Expression> roots = new ArrayList<>(problem.variables());
    roots.addAll(problem.expressions());
    for (Expression expression : Expressions.postOrder(roots)) {
      print.define(expression);
    }
    print.refer(problem.objective());
    for (Constraint row : problem.constraints()) {
      print.refer(row.body());
      print.add(row.lower());
      print.add(row.upper());
    }
    words.forEach(print::add);
    return HexFormat.of().formatHex(print.digest.digest());
  }

  private void define(Expression expression) {
    if (expression instanceof Variable variable) {
      add("variable " + variable.name());
      add(variable.lower());
      add(variable.upper());
    } else if (expression instanceof Constant constant) {
      add("constant");
      add(constant.value());
    } else if (expression instanceof Sum sum) {
      add("sum");
      add(sum.operands().size());
      add(sum.constant());
      for (int i = 0; i < sum.operands().size(); i++) {
        add(sum.coefficient(i));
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

  private void add(String text) {
    add(text.length());
    digest.update(text.getBytes(StandardCharsets.UTF_8));
  }

  private void add(double number) {
    digest.update(word.clear().putDouble(number + 0.0).flip());
  }
}
