package org.cleave.engine.internal.legacy.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.legacy.algebra.Row;
import org.cleave.engine.spi.Budget;

/**
 * A quadratic ½ xᵀHx as a convex one, less some squares of linear forms, less a negligible
 * diagonal. The sum of the parts is never above the quadratic.
 *
 * <p>Each connected block of H gives one square for each negative eigenvalue, so a separable term
 * stays on its own column. Where the equalities' null space has fewer, those are taken instead.
 */
public final class CurvatureSplit {
  private static final int MAX_BLOCK = 2000;

  private final Row[] original;
  private final double[] widths;
  private final Budget budget;
  private final Row[] lines;
  private final double[] margins;
  private final double[] neglected;
  private final List<ConcaveSquare> squares = new ArrayList<>();

  private CurvatureSplit(Row[] original, double[] widths, Budget budget) {
    this.original = original;
    this.widths = widths;
    this.budget = budget;
    lines = original.clone();
    margins = new double[lines.length];
    neglected = new double[lines.length];
  }

  /**
   * Splits a Hessian, given by its lines, in the scale of some positive widths.
   *
   * @throws UnsupportedProblemException if what is left cannot be proved convex
   */
  public static CurvatureSplit of(Row[] lines, double[] widths, List<Row> rows, Budget budget) {
    CurvatureSplit plain = new CurvatureSplit(lines, widths, budget);
    for (int[] block : blocks(lines)) {
      plain.splitBlock(block);
    }
    return plain.squares.isEmpty() ? plain : plain.onNullSpace(rows);
  }

  public List<ConcaveSquare> squares() {
    return squares;
  }

  private boolean keepIfConvex(int[] columns) {
    if (columns.length == 1) {
      margins[columns[0]] = Math.max(0, original[columns[0]].value(0));
      return margins[columns[0]] > 0;
    } else if (columns.length > MAX_BLOCK) {
      throw new UnsupportedProblemException(
          "a quadratic couples more than " + MAX_BLOCK + " variables");
    }
    Block block = new Block(columns, original, widths, null, budget);
    boolean convex = block.certify();
    for (int i = 0; convex && i < columns.length; i++) {
      margins[columns[i]] = block.margins[i];
    }
    return convex;
  }

  private void splitBlock(int[] columns) {
    if (keepIfConvex(columns)) {
      return;
    } else if (columns.length == 1) {
      squares.add(new ConcaveSquare(single(columns[0], 1), -original[columns[0]].value(0) / 2));
      lines[columns[0]] = Row.EMPTY;
      return;
    }
    Block block = new Block(columns, original, widths, null, budget);
    double size = block.largest();
    List<ConcaveSquare> found = block.negativeDirections();
    block.remove(found);
    if (block.largest() < Tolerances.NOISE * columns.length * size) {
      squares.addAll(found);
      double[] remainder = block.scaledRowSums();
      for (int i = 0; i < columns.length; i++) {
        neglected[columns[i]] = 2 * remainder[i];
        lines[columns[i]] = Row.EMPTY;
      }
      return;
    }

    block = new Block(columns, original, widths, null, budget);
    if (!takeOut(found, block)) {
      throw new UnsupportedProblemException("the quadratic part is too ill-conditioned to split");
    }
    write(block);
  }

  /** Takes out a little more than the squares, so that the rest is definite along them. */
  private boolean takeOut(List<ConcaveSquare> found, Block block) {
    List<ConcaveSquare> deeper = new ArrayList<>();
    for (ConcaveSquare square : found) {
      deeper.add(new ConcaveSquare(square.form(), square.weight() * (1 + Tolerances.RESERVE)));
    }
    block.remove(deeper);
    squares.addAll(deeper);
    return block.certify();
  }

  /** Forms that are single columns make cheap and tight nodes, so those yield only to far fewer. */
  private CurvatureSplit onNullSpace(List<Row> rows) {
    boolean separable = true;
    for (ConcaveSquare square : squares) {
      separable &= square.form().size() == 1;
    }
    int worthwhile = separable ? squares.size() / 2 : squares.size() - 1;
    Optional<EqualityGain> gain =
        EqualityGain.of(original, new boolean[lines.length], widths, rows, budget);
    if (gain.isEmpty() || squares.size() - gain.get().rowCount > worthwhile) {
      return this;
    }
    Block block = new Block(gain.get().columns, original, widths, gain.get().gain, budget);
    CurvatureSplit split = new CurvatureSplit(original, widths, budget);
    if (block.certify()) {
      return split.with(block, gain.get());
    }
    List<ConcaveSquare> found = block.negativeDirections();
    return found.size() <= worthwhile && split.takeOut(found, block)
        ? split.with(block, gain.get())
        : this;
  }

  private CurvatureSplit with(Block block, EqualityGain gain) {
    write(block);
    gain.writeMargins(margins);
    return this;
  }

  private void write(Block block) {
    for (int i = 0; i < block.columns.length; i++) {
      lines[block.columns[i]] = block.line(block.entries[i]);
      margins[block.columns[i]] = block.margins[i];
    }
  }

  private static Row single(int column, double value) {
    return new Row(new int[] {column}, new double[] {value}, 0, 0);
  }

  /** Lists the connected sets of quadratic columns, each in rising order. */
  private static List<int[]> blocks(Row[] lines) {
    List<int[]> blocks = new ArrayList<>();
    boolean[] seen = new boolean[lines.length];
    int[] queue = new int[lines.length];
    for (int first = 0; first < lines.length; first++) {
      if (seen[first] || lines[first].size() == 0) {
        continue;
      }
      int size = 0;
      queue[size++] = first;
      seen[first] = true;
      for (int next = 0; next < size; next++) {
        Row line = lines[queue[next]];
        for (int k = 0; k < line.size(); k++) {
          if (!seen[line.column(k)]) {
            seen[line.column(k)] = true;
            queue[size++] = line.column(k);
          }
        }
      }
      int[] block = Arrays.copyOf(queue, size);
      Arrays.sort(block);
      blocks.add(block);
    }
    return blocks;
  }
}
