package org.cleave.io.internal.nl;

import java.nio.ByteOrder;
import java.util.BitSet;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Source;

/** The ten lines of counts that open an .nl file. They are text in both of its forms. */
final class Header {
  static final int LINES = 10;

  private static final int[] LEAST_FIELDS = {0, 3, 2, 2, 2, 2, 2, 2, 2, 3};
  private static final int MOST_FIELDS = 12;
  private static final int BIG_ENDIAN_ARITHMETIC = 2;

  private final double[][] fields = new double[LINES][MOST_FIELDS];
  private final int[] lineStarts = new int[LINES];
  private final Source source;
  private final boolean binary;

  Header(Source source, TextInput in) {
    this.source = source;
    char form = in.atEnd() ? ' ' : in.key();
    if (form != 'g' && form != 'b') {
      throw source.fault(0, "this is no .nl file: one starts with g (text) or b (binary)");
    }
    binary = form == 'b';
    for (int line = 0; line < LINES; line++) {
      if (line > 0) {
        in.record();
        lineStarts[line] = in.position();
      }
      for (int k = 0; k < MOST_FIELDS && (k < LEAST_FIELDS[line] || in.hasField()); k++) {
        fields[line][k] = line == 0 ? in.real() : in.integer();
        if (line > 0 && fields[line][k] < 0) {
          throw in.fault("a count cannot be negative");
        }
      }
    }
    if (optionCount() < 0 || optionCount() > MOST_FIELDS - 2) {
      throw source.fault(0, "there cannot be " + optionCount() + " options");
    }
  }

  boolean isBinary() {
    return binary;
  }

  ByteOrder byteOrder() {
    return count(5, 2) == BIG_ENDIAN_ARITHMETIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  int optionCount() {
    return count(0, 0);
  }

  /** Returns one of the numbers that the writer wants back in the .sol file. */
  double option(int index) {
    return fields[0][1 + index];
  }

  int variables() {
    return count(1, 0);
  }

  int constraints() {
    return count(1, 1);
  }

  int logicalConstraints() {
    return count(1, 5);
  }

  int objectives() {
    return count(1, 2);
  }

  int functions() {
    return count(5, 1);
  }

  int jacobianEntries() {
    return count(7, 0);
  }

  int gradientEntries() {
    return count(7, 1);
  }

  int definedVariables() {
    return (int) Math.min(total(9), Integer.MAX_VALUE);
  }

  /** Refuses counts that are past the limits, or that a file of this size cannot hold. */
  void requireSupported(int fileSize) {
    if (Math.max(variables(), (long) constraints() + logicalConstraints()) > Limits.ENTITIES) {
      throw fault(1, Limits.exceeded("variables or constraints", Limits.ENTITIES));
    }
    if (Math.max(Math.max(objectives(), functions()), definedVariables()) > fileSize) {
      throw fault(1, "the header announces more than the file holds; is it cut short?");
    }
  }

  /** Returns the positions of the integer variables. Each group of variables has them last. */
  BitSet integers() {
    int nonlinearInRows = count(4, 0);
    int nonlinearInObjectives = count(4, 1);
    int nonlinearInBoth = count(4, 2);
    BitSet integers = binaries();
    integers.or(last(count(6, 2), nonlinearInBoth));
    integers.or(last(count(6, 3), nonlinearInRows));
    integers.or(last(count(6, 4), Math.max(nonlinearInRows, nonlinearInObjectives)));
    integers.or(last(count(6, 1), variables()));
    return integers;
  }

  /** Returns the positions of the integer variables that are 0 or 1, whatever their bounds. */
  BitSet binaries() {
    return last(count(6, 0), variables() - count(6, 1));
  }

  private BitSet last(int discrete, int groupEnd) {
    BitSet positions = new BitSet();
    if (discrete > 0) {
      if (discrete > groupEnd || groupEnd > variables()) {
        throw fault(6, "there are more discrete variables than variables");
      }
      positions.set(groupEnd - discrete, groupEnd);
    }
    return positions;
  }

  int offsetOfCounts() {
    return lineStarts[1];
  }

  private Fault fault(int line, String reason) {
    return source.fault(lineStarts[line], reason);
  }

  private int count(int line, int field) {
    return (int) fields[line][field];
  }

  private double total(int line) {
    double total = 0;
    for (double count : fields[line]) {
      total += count;
    }
    return total;
  }
}
