package org.cleave.reform.internal.magnitude;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.work.Work;

/** Collects what each kind of operation says about the logarithms of its quantities' sizes. */
public final class Rules {
  /** The term weight · quantity^power, with a whole power; a constant if that is 0. */
  public record Summand(double weight, int quantity, int power) {
    public static Summand constant(double value) {
      return new Summand(value, 0, 0);
    }

    List<Integer> quantities() {
      return power == 0 ? List.of() : List.of(quantity);
    }
  }

  /** A sum is left out where more than this many of its terms could be the largest. */
  private static final int MOST_CASES = 12;

  /** The exponential is compared with these powers, and the logarithm with their roots. */
  private static final double[] DEGREES = {1, 8, 64};

  private static final Log LOG = new Log();

  private final Interval[] ranges;
  private final List<Rule> rules = new ArrayList<>();

  /** Takes enclosures of the quantities' values. */
  public Rules(Interval[] ranges) {
    this.ranges = ranges;
  }

  public MagnitudeProgram toProgram(Work work) {
    Interval[] sizes = new Interval[ranges.length];
    for (int q = 0; q < sizes.length; q++) {
      sizes[q] = ranges[q].abs();
    }
    return new MagnitudeProgram(sizes, rules, work);
  }

  /** Adds |w| = exp(shift) · Π |factor|^exponent. */
  public void addMonomial(int w, double shift, Map<Integer, Double> exponents) {
    Inequality atMost = Inequality.atMost(shift).plus(1, w);
    Inequality atLeast = Inequality.atMost(-shift).plus(-1, w);
    for (Map.Entry<Integer, Double> factor : exponents.entrySet()) {
      atMost = atMost.plus(-factor.getValue(), factor.getKey());
      atLeast = atLeast.plus(factor.getValue(), factor.getKey());
      if (factor.getValue() < 0) {
        add(List.of(), List.of(factor.getKey()), List.of());
      }
    }
    List<Integer> factors = List.copyOf(exponents.keySet());
    add(List.of(w), factors, List.of(atMost, atLeast));
    add(factors, List.of(w), List.of());
  }

  /** Adds w = exp(u), where exp |u| ≥ (e · |u| / k)^k for every k. */
  public void addExponential(int w, int u) {
    List<Rule.Case> cases = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      List<Inequality> tangents = new ArrayList<>();
      for (double k : DEGREES) {
        double limit = logarithm(k).plus(-1).times(k).upper();
        tangents.add(Inequality.atMost(limit).plus(k, u).plus(-sign, w));
      }
      if (ranges[u].times(sign).upper() > 0) {
        cases.add(new Rule.Case(List.of(w), tangents, false));
      }
    }
    rules.add(new Rule(List.of(List.of(u)), cases));
  }

  /** Adds w = u^power · log u, where log |log u| ≤ |log u| / k + log k − 1 for every k. */
  public void addLogarithm(int w, int u, int power) {
    List<Rule.Case> cases = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      List<Inequality> tangents = new ArrayList<>();
      for (double k : DEGREES) {
        double limit = logarithm(k).plus(-1).upper();
        tangents.add(Inequality.atMost(limit).plus(1, w).plus(-power - sign / k, u));
      }
      if (ranges[u].plus(-1).times(sign).upper() > 0) {
        cases.add(new Rule.Case(List.of(u), tangents, false));
      }
    }
    rules.add(new Rule(List.of(List.of(w)), cases));
  }

  /** Adds that w is no larger in size than the largest of some quantities. */
  public void addAtMostLargest(int w, List<Integer> quantities) {
    addDominance(
        List.of(new Summand(1, w, 1)), quantities.stream().map(q -> new Summand(1, q, 1)).toList());
  }

  /** Adds Σ terms = 0. */
  public void addEquation(List<Summand> terms) {
    addAtMostZero(terms, 1);
    addAtMostZero(terms, -1);
    for (int i = 0; i < terms.size() && terms.size() <= MOST_CASES; i++) {
      Interval range = rangeOf(terms.get(i));
      if (range.lower() < 0 && range.upper() > 0) {
        List<Summand> others = new ArrayList<>(terms);
        addDominance(List.of(others.remove(i)), others);
      }
    }
  }

  /** Adds sign · Σ terms ≤ 0: the terms that may be negative must outweigh the others. */
  public void addAtMostZero(List<Summand> terms, int sign) {
    List<Summand> positive = new ArrayList<>();
    List<Summand> others = new ArrayList<>();
    for (Summand term : terms) {
      (rangeOf(term).times(sign).lower() >= 0 ? positive : others).add(term);
    }
    addDominance(positive, others);
  }

  /**
   * Adds Σ |small| ≤ Σ |large|, with a case for each of the large terms that may be the largest.
   */
  private void addDominance(List<Summand> allSmall, List<Summand> allLarge) {
    List<Summand> small = allSmall.stream().filter(term -> term.weight != 0).toList();
    List<Summand> large = withBoundedTermsMerged(allLarge);
    List<Rule.Case> cases = new ArrayList<>();
    for (Summand largest : large) {
      Interval room = logarithm(largest.weight).plus(logarithm(large.size()));
      List<Inequality> ratios = new ArrayList<>();
      for (Summand term : small) {
        Inequality ratio = Inequality.atMost(room.minus(logarithm(term.weight)).upper());
        ratio = term.power == 0 ? ratio : ratio.plus(term.power, term.quantity);
        ratios.add(largest.power == 0 ? ratio : ratio.plus(-largest.power, largest.quantity));
      }
      cases.add(new Rule.Case(largest.quantities(), ratios, true));
    }
    if (large.size() <= MOST_CASES) {
      rules.add(new Rule(small.stream().map(Summand::quantities).toList(), cases));
    }
  }

  /** Beside a constant, a bounded term needs no case of its own. */
  private List<Summand> withBoundedTermsMerged(List<Summand> terms) {
    List<Summand> merged = new ArrayList<>(terms);
    merged.removeIf(term -> term.weight == 0);
    if (merged.stream().anyMatch(term -> term.power == 0) || merged.size() > MOST_CASES) {
      double constant = 0;
      for (Summand term : merged) {
        Interval range = rangeOf(term);
        constant = Rounding.addUp(constant, range.isBounded() ? range.magnitude() : 0);
      }
      if (constant > 0 && constant < Double.POSITIVE_INFINITY) {
        merged.removeIf(term -> rangeOf(term).isBounded());
        merged.add(Summand.constant(constant));
      }
    }
    return merged;
  }

  private Interval rangeOf(Summand term) {
    Interval range = Interval.of(term.weight);
    for (int k = 0; k < term.power / 2; k++) {
      range = range.times(ranges[term.quantity].squared());
    }
    return term.power % 2 == 0 ? range : range.times(ranges[term.quantity]);
  }

  private void add(List<Integer> premise, List<Integer> nonzero, List<Inequality> inequalities) {
    rules.add(new Rule(List.of(premise), List.of(new Rule.Case(nonzero, inequalities, false))));
  }

  private static Interval logarithm(double value) {
    return Math.abs(value) == 1 ? Interval.of(0) : LOG.range(Interval.of(Math.abs(value)));
  }
}
