package org.cleave.proof.internal;

import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cleave.check.internal.Model;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.engine.internal.loop.NodeLoop;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Search;
import org.cleave.proof.internal.lift.Cost;
import org.cleave.proof.internal.lift.Inequality;
import org.cleave.proof.internal.lift.ProvedLifting;
import org.cleave.proof.internal.linear.ProvingRelaxator;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.semidefinite.ProvedQuadratic;
import org.cleave.proof.internal.semidefinite.SquaresRelaxator;

/** One attempt to prove one claim: a bound, or else infeasibility. */
final class ProofPass {
  private static final int BOUNDING_SWEEPS = 2;

  private final ProofLog log;
  private final Meter meter;
  private final Budget budget;
  private boolean isSearching;
  private double rangeGap = Double.POSITIVE_INFINITY;
  private double rootGap = Double.POSITIVE_INFINITY;

  ProofPass(InputStream model, OutputStream out, Budget budget) {
    // The steps up to the objective's range cost about as much as reading the model, and always
    // run.
    this.budget =
        () -> {
          if (isSearching) {
            budget.check();
          }
        };
    meter = new Meter(this.budget);
    log = new ProofLog(model, out, meter);
  }

  /** Returns how far the objective's range on the first box fell short of the bound. */
  double rangeGap() {
    return rangeGap;
  }

  /** Returns how far the root's relaxation fell short of the bound, if it was solved. */
  double rootGap() {
    return rootGap;
  }

  /** Writes the whole proof, or throws {@link Unproved}. The point may have no coordinates. */
  void prove(OptionalDouble bound, double[] point, boolean prefersSemidefinite) {
    String decimal = Double.toString(bound.orElse(0));
    log.claim(bound.isPresent() ? "bound " + decimal : "infeasible");
    if (point.length > 0) {
      Line line = log.step("point");
      Arrays.stream(point).forEach(value -> line.word(Double.toString(value)));
      line.submit();
    }
    Optional<Cost> cost =
        bound.isEmpty()
            ? Optional.empty()
            : Optional.of(
                Cost.of(
                    log,
                    new Inequality(
                        log.model()
                            .cutoff(Rational.of(new BigDecimal(decimal)))
                            .polynomial()
                            .exact(),
                        "o")));
    double[] best = point.length == log.model().bounds().size() ? point : new double[0];
    boundByLinearRows();
    if (cost.isPresent()) {
      rangeGap = log.greatest(cost.get().claim().polynomial());
      if (rangeGap < 0) {
        log.step("close : 1").word(cost.get().claim().factor()).submit();
      }
    }
    isSearching = true;
    Optional<ProvedQuadratic> quadratic =
        prefersSemidefinite && cost.isPresent() && !log.isClosed()
            ? ProvedQuadratic.of(log, cost.get(), meter)
            : Optional.empty();
    if (quadratic.isPresent()) {
      search(log.columnCount(), false, 0, node -> new SquaresRelaxator(log, quadratic.get(), node));
    } else if (!log.isClosed()) {
      ProvedLifting lifting = new ProvedLifting(log, cost, meter);
      search(
          lifting.columnCount(),
          true,
          -lifting.cutoff().row().lower(),
          node -> new ProvingRelaxator(log, lifting, best, node));
    }
    log.end();
  }

  /** The lifting can do more with columns that have bounds. */
  private void boundByLinearRows() {
    Model model = log.model();
    for (int k = 0; k < BOUNDING_SWEEPS * model.rows().size(); k++) {
      int i = k % model.rows().size();
      List<Monomial> monomials = model.rows().get(i).monomials();
      int[] open =
          monomials.stream()
              .filter(m -> m.degree() == 1)
              .mapToInt(m -> m.column(0))
              .filter(j -> !log.isBounded(j))
              .toArray();
      if (open.length > 0 && monomials.stream().allMatch(m -> m.degree() <= 1)) {
        Model.Sides sides = model.sides().get(i);
        if (sides.upper() != null) {
          narrow(open, "ur" + i);
        }
        if (sides.lower() != null && !sides.lower().equals(sides.upper())) {
          narrow(open, "lr" + i);
        }
      }
    }
    Line line = log.step("narrow");
    IntStream.range(model.bounds().size(), model.columns().size()).forEach(line::column);
    line.submit();
  }

  private void narrow(int[] columns, String factor) {
    Line line = log.step("narrow");
    Arrays.stream(columns).forEach(line::column);
    line.word(": 1").word(factor).submit();
  }

  private void search(
      int columnCount,
      boolean branchesOnIntegers,
      double limit,
      Function<Node, Relaxator> relaxators) {
    if (log.isClosed()) {
      return;
    }
    ProofPlan plan = new ProofPlan(log, columnCount, branchesOnIntegers, relaxators, budget);
    Search search =
        new FixedCutoff(limit, budget, bound -> rootGap = Math.min(rootGap, limit - bound));
    NodeLoop loop = new NodeLoop(new SharedState(plan), search, meter);
    new ProofTree(log, loop).close(loop.boundRoot());
  }
}
