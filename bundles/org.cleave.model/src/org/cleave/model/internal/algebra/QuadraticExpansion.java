package org.cleave.model.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.work.Work;

/**
 * Multiplies out a weighted sum of products of affine forms, into the symmetric matrix H of ½ (x,
 * 1)ᵀH(x, 1). Its last line holds the linear costs, and then twice the constant.
 *
 * <p>Entries are summed in twice the precision from the {@link StatedNumbers}, so a small term
 * survives beside large ones that cancel, and what cancels on paper is zero. It costs the number of
 * pairs of entries in the factors, and memory for one line beyond the result.
 */
public final class QuadraticExpansion {
  public static final AffineForm ONE = AffineForm.of(1, Map.of());

  /** A line of H, by rising column. Entries that cancel are listed too. */
  public static final class Line {
    private final int[] columns;
    private final double[] plain;
    private final double[] corrections;
    private final double[] sizes;

    private Line(int size) {
      columns = new int[size];
      plain = new double[size];
      corrections = new double[size];
      sizes = new double[size];
    }

    public int size() {
      return columns.length;
    }

    public int column(int entry) {
      return columns[entry];
    }

    /**
     * Returns an entry as summing it in doubles gives it. The first release's axes came from that.
     */
    public double plain(int entry) {
      return plain[entry];
    }

    double correction(int entry) {
      return corrections[entry];
    }

    /** Returns the sum of the absolute values of an entry's terms. */
    double termSize(int entry) {
      return sizes[entry];
    }

    /** Returns an entry, rounded once. */
    public double value(int entry) {
      double value = plain[entry] + corrections[entry];
      if (!Double.isFinite(value + sizes[entry])) {
        return plain[entry];
      }
      return Math.abs(value) <= PreciseSum.RESOLUTION * sizes[entry] ? 0 : value;
    }
  }

  /** A form on (x, 1), with what reading took from each number. */
  private static final class Factor {
    private final int[] columns;
    private final double[] values;
    private final double[] lost;

    /** Where each entry is summed, once the lines are asked for. */
    private final int[] slots;

    Factor(int size) {
      columns = new int[size];
      values = new double[size];
      lost = new double[size];
      slots = new int[size];
    }
  }

  /** A multiple of a factor that is a part of one line. */
  private record Share(double weight, double lost, Factor factor) {}

  private final int variableCount;
  private final Map<AffineForm, Factor> factors = new HashMap<>();
  private final Map<Integer, List<Share>> shares = new HashMap<>();

  private final PreciseSum product = new PreciseSum();

  public QuadraticExpansion(int variableCount) {
    this.variableCount = variableCount;
  }

  /** Returns an expression's expansion, if each term is a variable or a product of affine forms. */
  public static Optional<QuadraticExpansion> of(
      Expression expression, Map<Variable, Integer> positions, Work work) {
    Terms terms = Terms.of(expression);
    QuadraticExpansion expansion = new QuadraticExpansion(positions.size());
    expansion.add(terms.constant(), ONE, ONE);
    // In a matrix that is given entry by entry, each variable is met many times.
    Map<Expression, Optional<AffineForm>> forms = new HashMap<>();
    for (Map.Entry<Expression, Double> weighted : terms.weights().entrySet()) {
      work.step();
      Expression term = weighted.getKey();
      List<AffineForm> pair = new ArrayList<>(term instanceof Variable ? List.of(ONE) : List.of());
      for (Expression factor :
          term instanceof Variable ? List.of(term) : Expressions.factorsOf(term)) {
        forms
            .computeIfAbsent(factor, unseen -> AffineForm.of(factor, positions))
            .ifPresent(pair::add);
      }
      if (pair.size() < 2) {
        return Optional.empty();
      }
      expansion.add(weighted.getValue(), pair.get(0), pair.get(1));
    }
    return Optional.of(expansion);
  }

  /** Adds weight · left · right. */
  public void add(double weight, AffineForm left, AffineForm right) {
    if (weight != 0) {
      Factor first = factors.computeIfAbsent(left, this::factorOf);
      Factor second = factors.computeIfAbsent(right, this::factorOf);
      double lost = StatedNumbers.lostPart(weight);
      distribute(weight, lost, first, second);
      distribute(weight, lost, second, first);
    }
  }

  private Factor factorOf(AffineForm form) {
    int size = form.size() + (form.constant() == 0 ? 0 : 1);
    Factor factor = new Factor(size);
    for (int k = 0; k < size; k++) {
      factor.columns[k] = k < form.size() ? form.index(k) : variableCount;
      factor.values[k] = k < form.size() ? form.coefficient(k) : form.constant();
      factor.lost[k] = StatedNumbers.lostPart(factor.values[k]);
    }
    return factor;
  }

  private void distribute(double weight, double lost, Factor factor, Factor other) {
    for (int k = 0; k < factor.columns.length; k++) {
      double share = weight * factor.values[k];
      product.clear().add(weight, lost, factor.values[k], factor.lost[k]).add(-1, share);
      shares
          .computeIfAbsent(factor.columns[k], line -> new ArrayList<>())
          .add(new Share(share, product.value(), other));
    }
  }

  /** Returns the lines that have entries, by rising number. The last is that of the constant 1. */
  public SortedMap<Integer, Line> lines(Work work) {
    // Only the columns that occur get a slot, so a short row of a large model stays cheap.
    Line sums = new Line(shares.size());
    int count = 0;
    for (int column : shares.keySet()) {
      sums.columns[count++] = column;
    }
    Arrays.sort(sums.columns);
    for (Factor factor : factors.values()) {
      for (int k = 0; k < factor.slots.length; k++) {
        factor.slots[k] = Arrays.binarySearch(sums.columns, factor.columns[k]);
      }
    }
    BitSet touched = new BitSet();
    SortedMap<Integer, Line> lines = new TreeMap<>();
    for (Map.Entry<Integer, List<Share>> line : shares.entrySet()) {
      work.step();
      for (Share share : line.getValue()) {
        accumulate(share, sums, touched);
      }
      lines.put(line.getKey(), drain(sums, touched));
    }
    return lines;
  }

  private static void accumulate(Share share, Line sums, BitSet touched) {
    int[] slots = share.factor().slots;
    double weight = share.weight();
    double[] values = share.factor().values;
    double[] lost = share.factor().lost;
    for (int k = 0; k < slots.length; k++) {
      int slot = slots[k];
      double before = sums.plain[slot];
      double term = weight * values[k];
      sums.plain[slot] = before + term;
      sums.corrections[slot] +=
          Rounding.errorOfSum(before + term, before, term)
              + Math.fma(weight, values[k], -term)
              + (weight * lost[k] + share.lost() * values[k]);
      sums.sizes[slot] += Math.abs(term);
      touched.set(slot);
    }
  }

  private static Line drain(Line sums, BitSet touched) {
    int size = touched.cardinality();
    Line line = new Line(size);
    for (int k = 0, slot = touched.nextSetBit(0);
        slot >= 0;
        k++, slot = touched.nextSetBit(slot + 1)) {
      line.columns[k] = sums.columns[slot];
      line.plain[k] = sums.plain[slot];
      line.corrections[k] = sums.corrections[slot];
      line.sizes[k] = sums.sizes[slot];
      sums.plain[slot] = 0;
      sums.corrections[slot] = 0;
      sums.sizes[slot] = 0;
    }
    touched.clear();
    return line;
  }
}
