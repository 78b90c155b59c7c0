package org.cleave.dc.internal.secant.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.Hessian;

/**
 * A quadratic ½ xᵀHx as a convex one, less some squares of linear forms, less a negligible
 * diagonal. The sum of the parts is never above the quadratic.
 *
 * <p>Each connected block of H gives one square for each negative eigenvalue, so a separable term
 * stays on its own column. Where the equalities' null space has fewer, those are taken instead. A
 * block too large for eigenvectors gives squares of single columns.
 */
public final class CurvatureSplit {
  /** The largest block for dense algebra, and the largest that is not first tried as sparse. */
  private static final int MAX_BLOCK = 2000;

  private static final int SMALL_BLOCK = 300;

  private final Row[] original;
  private final double[] widths;
  private final Work work;
  private final Row[] lines;
  private final double[] margins;
  private final double[] neglected;
  private final double[] extracted;
  private final List<ConcaveSquare> squares = new ArrayList<>();
  private List<Hessian.Penalty> penalties = List.of();

  private CurvatureSplit(Row[] original, double[] widths, Work work) {
    this.original = original;
    this.widths = widths;
    this.work = work;
    lines = original.clone();
    margins = new double[lines.length];
    neglected = new double[lines.length];
    extracted = new double[lines.length];
  }

  /**
   * Splits a Hessian, given by its lines, in the scale of some positive widths.
   *
   * @throws UnsupportedProblemException if what is left cannot be proved convex
   */
  public static CurvatureSplit of(Row[] lines, double[] widths, List<Row> rows, Work work) {
    CurvatureSplit plain = new CurvatureSplit(lines, widths, work);
    List<int[]> nonconvex = new ArrayList<>();
    for (int[] block : blocks(lines)) {
      if (!plain.keepIfConvex(block)) {
        nonconvex.add(block);
      }
    }
    Optional<SparseEqualities> proof =
        nonconvex.stream().mapToInt(b -> b.length).sum() > SMALL_BLOCK
            ? SparseEqualities.prove(lines, widths, rows, work)
            : Optional.empty();
    if (proof.isPresent()) {
      System.arraycopy(proof.get().margins, 0, plain.margins, 0, lines.length);
      plain.penalties = proof.get().penalties;
      return plain;
    }
    nonconvex.forEach(plain::splitBlock);
    return plain.squares.isEmpty() ? plain : plain.onNullSpace(rows);
  }

  /** Returns a Hessian with its proof, if it is convex. */
  public static Optional<Hessian> convex(Row[] lines, double[] widths, Work work) {
    CurvatureSplit split = new CurvatureSplit(lines, widths, work);
    for (int[] columns : blocks(lines)) {
      if (!split.keepIfConvex(columns)) {
        return Optional.empty();
      }
    }
    return Optional.of(split.hessian(Map.of()));
  }

  /** Returns the convex part, with a positive diagonal for some columns that came later. */
  public Hessian hessian(Map<Integer, Double> later) {
    int count = lines.length;
    for (int column : later.keySet()) {
      count = Math.max(count, column + 1);
    }
    Row[] allLines = Arrays.copyOf(lines, count);
    double[] allMargins = Arrays.copyOf(margins, count);
    for (int j = lines.length; j < count; j++) {
      allMargins[j] = later.getOrDefault(j, 0.0);
      allLines[j] = allMargins[j] > 0 ? single(j, allMargins[j]) : Hessian.EMPTY_LINE;
    }
    return new Hessian(allLines, allMargins, penalties);
  }

  public List<ConcaveSquare> squares() {
    return squares;
  }

  /** Returns d for the term −½ d·x² that a column's bounds must cover. It is of rounding's size. */
  public double neglected(int column) {
    return column < neglected.length ? neglected[column] : 0;
  }

  /**
   * Returns d for the term ½ d·x² that {@link #withDiagonalExtracted} took out of the convex part.
   */
  public double extracted(int column) {
    return extracted[column];
  }

  /**
   * Returns this with the curvature that a convex quadratic can spare taken out, for the columns
   * that have concave kinks. Each is given by how far its slope falls there.
   */
  public CurvatureSplit withDiagonalExtracted(double[] falls, List<Row> rows) {
    boolean[] kinked = new boolean[falls.length];
    for (int j = 0; j < falls.length; j++) {
      kinked[j] = falls[j] > 0;
    }
    Optional<EqualityGain> gain =
        squares.isEmpty()
            ? EqualityGain.of(original, kinked, widths, rows, work)
            : Optional.empty();
    if (gain.isEmpty()) {
      return this;
    }
    Block block = new Block(gain.get().columns, original, widths, gain.get().gain, work);
    double[] blockFalls = new double[block.columns.length];
    for (int i = 0; i < blockFalls.length; i++) {
      blockFalls[i] = falls[block.columns[i]];
    }
    double[] spare = SpareCurvature.of(block, blockFalls, work);
    CurvatureSplit split = new CurvatureSplit(original, widths, work);
    for (int i = 0; i < spare.length; i++) {
      split.extracted[block.columns[i]] = spare[i];
      block.entries[i][i] = Rounding.addDown(block.entries[i][i], -spare[i]);
    }
    return block.certify() ? split.with(block, gain.get()) : this;
  }

  private boolean keepIfConvex(int[] columns) {
    if (columns.length == 1) {
      margins[columns[0]] = Math.max(0, original[columns[0]].value(0));
      return margins[columns[0]] > 0;
    } else if (columns.length > SMALL_BLOCK) {
      SparseBlock sparse = new SparseBlock(columns, original, widths, List.of(), work);
      if (columns.length > MAX_BLOCK) {
        return keepIfConvex(affordable(sparse));
      } else if (sparse.isSparse() && keepIfConvex(sparse)) {
        return true;
      }
    }
    Block block = new Block(columns, original, widths, null, work);
    boolean convex = block.certify();
    for (int i = 0; convex && i < columns.length; i++) {
      margins[columns[i]] = block.margins[i];
    }
    return convex;
  }

  private static SparseBlock affordable(SparseBlock block) {
    if (!block.isAffordable()) {
      throw new UnsupportedProblemException(
          "a quadratic couples " + block.columns.length + " variables too densely");
    }
    return block;
  }

  private boolean keepIfConvex(SparseBlock block) {
    double[] proved = block.margins();
    for (int i = 0; i < proved.length; i++) {
      margins[block.columns[i]] = proved[i];
    }
    return proved.length > 0;
  }

  private void splitSparse(int[] columns) {
    double[] added =
        new SparseBlock(columns, original, widths, List.of(), work).convexifyingDiagonal();
    for (int i = 0; i < added.length; i++) {
      if (added[i] > 0) {
        int j = columns[i];
        squares.add(new ConcaveSquare(single(j, 1), added[i] / 2));
        double diagonal = lines[j].coefficient(j);
        Row others = lines[j].plus(-diagonal, single(j, 1));
        lines[j] = others.plus(Rounding.addDown(diagonal, added[i]), single(j, 1));
      }
    }
    if (added.length == 0
        || !keepIfConvex(new SparseBlock(columns, lines, widths, List.of(), work))) {
      throw new UnsupportedProblemException(
          "a quadratic of " + columns.length + " coupled variables is concave in many of them");
    }
  }

  /** Splits a block that is not convex. */
  private void splitBlock(int[] columns) {
    if (columns.length > MAX_BLOCK) {
      splitSparse(columns);
      return;
    } else if (columns.length == 1) {
      squares.add(new ConcaveSquare(single(columns[0], 1), -original[columns[0]].value(0) / 2));
      lines[columns[0]] = Hessian.EMPTY_LINE;
      return;
    }
    Block block = new Block(columns, original, widths, null, work);
    double size = block.largest();
    List<ConcaveSquare> found = block.negativeDirections();
    block.remove(found);
    if (block.largest() < DcTolerances.EIGEN_NOISE * columns.length * size) {
      squares.addAll(found);
      double[] remainder = block.scaledRowSums();
      for (int i = 0; i < columns.length; i++) {
        neglected[columns[i]] = 2 * remainder[i];
        lines[columns[i]] = Hessian.EMPTY_LINE;
      }
      return;
    }

    block = new Block(columns, original, widths, null, work);
    if (!takeOut(found, block)) {
      throw new UnsupportedProblemException("the quadratic part is too ill-conditioned to split");
    }
    write(block);
  }

  /** Takes out a little more than the squares, so that the rest is definite along them. */
  private boolean takeOut(List<ConcaveSquare> found, Block block) {
    List<ConcaveSquare> deeper = new ArrayList<>();
    for (ConcaveSquare square : found) {
      deeper.add(new ConcaveSquare(square.form(), square.weight() * (1 + DcTolerances.RESERVE)));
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
        EqualityGain.of(original, new boolean[lines.length], widths, rows, work);
    if (gain.isEmpty() || squares.size() - gain.get().penalties.size() > worthwhile) {
      return this;
    }
    Block block = new Block(gain.get().columns, original, widths, gain.get().gain, work);
    CurvatureSplit split = new CurvatureSplit(original, widths, work);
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
    penalties = gain.penalties;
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
