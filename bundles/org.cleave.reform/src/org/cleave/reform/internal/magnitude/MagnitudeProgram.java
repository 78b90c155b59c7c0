package org.cleave.reform.internal.magnitude;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.simplex.Simplex;

/**
 * Bounds the logarithm of one quantity's size under some {@link Rule}s. It solves a linear program
 * in the logarithms, and branches on a rule that the solution breaks, until every branch has a
 * finite bound. A posynomial is cut by the inequality of the means, as in geometric programming.
 *
 * <p>Zero has no logarithm. So a quantity enters a program only once it is proved nonzero in that
 * branch. The branches can be exponentially many, and the search gives up after a number that its
 * allowance sets.
 */
public final class MagnitudeProgram {
  /** A logarithm of this size counts as unbounded. */
  private static final double FAR = 200;

  private static final double LEAST_EXCESS = 1e-6;
  private static final int PROGRAMS_PER_BOUND = 60;

  /** A larger allowance buys each bound one program for so many steps. */
  private static final int STEPS_PER_PROGRAM = 300;

  private static final int CUT_ROUNDS = 8;

  /** The weights of a mean are multiples of this, so that they add up to exactly 1. */
  private static final double WEIGHT_UNIT = 0x1p-12;

  private static final Log LOG = new Log();

  private final Interval[] sizes;
  private final List<Rule> rules;
  private final Work work;
  private final Branch root = new Branch(new BitSet(), new BitSet(), new ArrayList<>());
  private long programsLeft;
  private long steps;
  private long workLimit;

  /** The quantities known to be nonzero, the rules that are decided, and their chosen cases. */
  private record Branch(BitSet nonzero, BitSet decided, List<Rule.Case> cases) {
    Branch copy() {
      return new Branch((BitSet) nonzero.clone(), (BitSet) decided.clone(), new ArrayList<>(cases));
    }

    void take(int rule, Rule.Case chosen) {
      decided.set(rule);
      cases.add(chosen);
      chosen.nonzero().forEach(nonzero::set);
    }
  }

  /** Takes enclosures of the quantities' absolute values. */
  public MagnitudeProgram(Interval[] sizes, List<Rule> rules, Work work) {
    this.sizes = sizes;
    this.rules = rules;
    this.work = work;
    for (int q = 0; q < sizes.length; q++) {
      root.nonzero.set(q, sizes[q].lower() > 0);
    }
    takeForcedCases(root);
  }

  /** Returns the rows and columns of all the programs solved so far. */
  public long steps() {
    return steps;
  }

  public boolean isNeverZero(int quantity) {
    return root.nonzero.get(quantity);
  }

  /**
   * Bounds sign · log |quantity| from above, wherever it is nonzero: −∞ if that is nowhere, and +∞
   * once the {@link #work} passes a limit.
   */
  public double most(int quantity, int sign, long allowedWork) {
    workLimit = allowedWork;
    programsLeft = Math.max(PROGRAMS_PER_BOUND, allowedWork / STEPS_PER_PROGRAM);
    Branch start = root.copy();
    start.nonzero.set(quantity);
    return most(quantity, sign, start);
  }

  private double most(int quantity, int sign, Branch branch) {
    takeForcedCases(branch);
    if (branch.nonzero.stream().anyMatch(q -> sizes[q].upper() == 0)) {
      return Double.NEGATIVE_INFINITY;
    } else if (programsLeft-- <= 0 || steps >= workLimit) {
      return Double.POSITIVE_INFINITY;
    }
    double[] point = new double[sizes.length + 1];
    double most = solve(programOf(quantity, sign, branch), branch, point);
    if (most < FAR - 1) {
      return most;
    }
    int broken = shortestBrokenRule(branch, point);
    if (broken < 0) {
      return Double.POSITIVE_INFINITY;
    }
    most = Double.NEGATIVE_INFINITY;
    for (Rule.Case chosen : rules.get(broken).cases()) {
      if (most < Double.POSITIVE_INFINITY) {
        Branch child = branch.copy();
        child.take(broken, chosen);
        most = Math.max(most, most(quantity, sign, child));
      }
    }
    return most;
  }

  private void takeForcedCases(Branch branch) {
    for (int known = -1; known < branch.cases.size(); ) {
      known = branch.cases.size();
      for (int r = branch.decided.nextClearBit(0); r < rules.size(); r++) {
        Rule rule = rules.get(r);
        if (!branch.decided.get(r) && rule.cases().size() == 1 && rule.appliesTo(branch.nonzero)) {
          branch.take(r, rule.cases().get(0));
        }
      }
    }
  }

  /** The last column is the lesser of the goal and {@link #FAR}, so there is always a solution. */
  private LinearProgram programOf(int quantity, int sign, Branch branch) {
    int goal = sizes.length;
    LinearProgram program = new LinearProgram(goal + 1);
    for (int q = 0; q < goal; q++) {
      Interval logarithm = branch.nonzero.get(q) ? LOG.range(sizes[q]) : Interval.of(0);
      program.setBounds(q, logarithm.lower(), logarithm.upper());
    }
    program.setBounds(goal, Double.NEGATIVE_INFINITY, FAR);
    program.setCost(goal, -1);
    program.addRow(Inequality.atMost(0).plus(1, goal).plus(-sign, quantity).toRow());
    for (Rule.Case chosen : branch.cases) {
      active(chosen, branch).forEach(inequality -> program.addRow(inequality.toRow()));
    }
    return program;
  }

  private double solve(LinearProgram program, Branch branch, double[] point) {
    Simplex simplex = new Simplex(program, work);
    for (int round = 0; ; round++) {
      LpStatus status = simplex.solve();
      double most = -simplex.safeBound();
      simplex.values(point);
      int rows = program.rowCount();
      steps += rows + sizes.length;
      for (Rule.Case chosen : branch.cases) {
        if (chosen.isPosynomial() && most >= FAR - 1 && status == LpStatus.OPTIMAL) {
          cutByMeans(active(chosen, branch), point, program);
        }
      }
      if (program.rowCount() == rows || round == CUT_ROUNDS) {
        return most;
      }
    }
  }

  /** For weights λ that add up to 1, Σ exp(excess) ≤ 1 gives Σ λ · (excess − log λ) ≤ 0. */
  private static void cutByMeans(List<Inequality> terms, double[] point, LinearProgram program) {
    double total = terms.stream().mapToDouble(term -> Math.exp(term.excessAt(point))).sum();
    if (!(total > 1 + LEAST_EXCESS && total < Double.POSITIVE_INFINITY)) {
      return;
    }
    Inequality mean = Inequality.atMost(0);
    Interval limit = Interval.of(0);
    double passed = 0;
    double spent = 0;
    for (Inequality term : terms) {
      passed += Math.exp(term.excessAt(point)) / total;
      double weight = Math.rint(passed / WEIGHT_UNIT) * WEIGHT_UNIT - spent;
      spent += weight;
      if (weight > 0) {
        for (Map.Entry<Integer, Double> entry : term.coefficients().entrySet()) {
          mean = mean.plus(weight * entry.getValue(), entry.getKey());
        }
        limit = limit.plus(LOG.range(Interval.of(weight)).plus(term.limit()).times(weight));
      }
    }
    program.addRow(new Inequality(mean.coefficients(), limit.upper()).toRow());
  }

  private int shortestBrokenRule(Branch branch, double[] point) {
    int shortest = -1;
    for (int r = 0; r < rules.size(); r++) {
      Rule rule = rules.get(r);
      if (!branch.decided.get(r)
          && (shortest < 0 || rule.cases().size() < rules.get(shortest).cases().size())
          && rule.appliesTo(branch.nonzero)
          && rule.cases().stream().noneMatch(option -> holds(option, branch, point))) {
        shortest = r;
      }
    }
    return shortest;
  }

  private static boolean holds(Rule.Case option, Branch branch, double[] point) {
    return option.nonzero().stream().allMatch(branch.nonzero::get)
        && active(option, branch).stream().allMatch(row -> row.excessAt(point) <= LEAST_EXCESS);
  }

  private static List<Inequality> active(Rule.Case option, Branch branch) {
    return option.inequalities().stream().filter(row -> row.appliesTo(branch.nonzero)).toList();
  }
}
