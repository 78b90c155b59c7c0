package org.cleave.proof.internal.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.numerics.internal.lp.Row;

/** The step that is being written. Doubles are spelled in binary, which is exact and quick. */
public final class Line {
  private static final int FRACTION_BITS = 52;
  private static final double LARGEST_PLAIN = 1e15;

  private final ProofLog log;
  private byte[] bytes = new byte[1 << 10];
  private int length;
  private int position;
  private boolean isFinite;

  Line(ProofLog log) {
    this.log = log;
  }

  Line start(String rule) {
    length = 0;
    isFinite = true;
    return append(rule);
  }

  public Line word(String word) {
    return append(" ").append(word);
  }

  public Line fact(int id) {
    return word("f").append(id);
  }

  public Line column(int column) {
    return factor("", column);
  }

  /** Adds a column's lower bound, upper bound or definition, for the prefix l, u or d. */
  public Line factor(String prefix, int column) {
    int given = log.model().columns().size();
    return word(prefix)
        .append(column < given ? "x" : "y")
        .append(column < given ? column : column - given);
  }

  public Line number(double value) {
    isFinite &= Double.isFinite(value);
    if (value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN) {
      return append(" ").append((long) value);
    }
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    long digits = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(digits);
    return append(" ").append(digits >> zeros).append("p").append(exponent + zeros);
  }

  public Line number(Rational value) {
    double near = value.range().lo();
    return near == value.range().hi() ? number(near) : word(value.toString());
  }

  public Line polynomial(Combination<Monomial> polynomial) {
    polynomial.weights.forEach((monomial, weight) -> number(weight).monomial(monomial));
    return this;
  }

  public Line monomial(Monomial monomial) {
    for (int at = 0; at < monomial.degree(); at++) {
      column(monomial.column(at));
    }
    return this;
  }

  /** Adds a row's left side, less a constant. */
  public Line polynomial(Row row, double side) {
    for (int k = 0; k < row.size(); k++) {
      number(row.value(k)).column(row.column(k));
    }
    return number(-side);
  }

  /** Returns whether the checker accepts the step, which is then in the proof. */
  public boolean submit() {
    return isFinite && log.submit();
  }

  /** Submits a step that the proof cannot do without. */
  public void require() {
    log.require();
  }

  private Line append(String text) {
    reserve(text.length());
    for (int k = 0; k < text.length(); k++) {
      bytes[length++] = (byte) text.charAt(k);
    }
    return this;
  }

  private Line append(long whole) {
    return append(Long.toString(whole));
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + more));
    }
  }

  /** Ends the line, offers it to the {@link #reader}, and returns its length. */
  int finish() {
    append("\n");
    position = 0;
    return length;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
  }

  /** Returns a stream that ends with each finished line, and goes on with the next. */
  InputStream reader() {
    return new InputStream() {
      @Override
      public int read() {
        return position < length ? bytes[position++] : -1;
      }

      @Override
      public int read(byte[] target, int offset, int most) {
        int count = Math.min(most, length - position);
        System.arraycopy(bytes, position, target, offset, count);
        position += count;
        return count == 0 && most > 0 ? -1 : count;
      }
    };
  }
}
