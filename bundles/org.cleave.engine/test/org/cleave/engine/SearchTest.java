package org.cleave.engine;

import static org.cleave.engine.Lipschitz.WELLS;
import static org.cleave.engine.Lipschitz.X;
import static org.cleave.engine.Lipschitz.Y;
import static org.cleave.engine.Lipschitz.options;
import static org.cleave.engine.Lipschitz.wells;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Constant;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loop: its answers, its limits and what it tells. */
@Timeout(120)
class SearchTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Solver SOLVER = Solver.of(new Lipschitz(1));
  private static final Solver ENDLESS = Solver.of(new Lipschitz(1e9));

  private static final class Steps implements SolveListener {
    final List<Step> seen = new ArrayList<>();
    final List<Incumbent> points = new ArrayList<>();

    @Override
    public boolean wantsSteps() {
      return true;
    }

    @Override
    public void stepped(Step step) {
      seen.add(step);
    }

    @Override
    public void improved(Incumbent incumbent) {
      points.add(incumbent);
    }
  }

  private static Solver adjusting(BiFunction<Region, Search, Region> adjustment) {
    return Solver.of(
        new Lipschitz(1) {
          @Override
          protected Region adjust(Region bounded, Search search) {
            return adjustment.apply(bounded, search);
          }
        });
  }

  private static Solver notSplitting(double constant, Predicate<Region> stuck) {
    return Solver.of(
        new Lipschitz(constant) {
          @Override
          protected boolean canSplit(Region region) {
            return !stuck.test(region);
          }
        });
  }

  @Test
  void provesTheLowerOfTwoWells() {
    Result result = SOLVER.solve(wells(), options().build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1, result.objective().orElseThrow(), 1.1e-4);
    assertTrue(result.bound() <= 1 + 1e-12 && result.gap() <= 1e-4);
    assertEquals(1.5, result.value(X.plus(Y)), 2e-4);
    assertEquals(List.of(X, Y), List.copyOf(result.solution().keySet()));
    assertEquals(0, result.openNodes());
  }

  @Test
  void tellsAMaximumInItsOwnSense() {
    Steps steps = new Steps();
    Result max = SOLVER.solve(Problem.maximize(WELLS.negated()).build(), options().build(), steps);
    Result min = SOLVER.solve(wells(), options().build());
    assertEquals(-min.objective().orElseThrow(), max.objective().orElseThrow());
    assertEquals(-min.bound(), max.bound());
    assertEquals(min.nodes(), max.nodes());
    Incumbent last = steps.points.get(steps.points.size() - 1);
    assertEquals(max.objective().orElseThrow(), last.objective());
    assertArrayEquals(new double[] {max.value(X), max.value(Y)}, last.coordinates());
    assertTrue(steps.seen.get(0).bound() >= -1);
  }

  @Test
  void stepsGiveEachNodeOneEnd() {
    Steps steps = new Steps();
    Result result = Solver.of(new Lipschitz(3)).solve(wells(), options().build(), steps);
    Map<Long, Fate> fates = new HashMap<>();
    double lastSplit = -INFINITY;
    for (Step step : steps.seen) {
      Fate before = fates.put(step.node(), step.fate());
      if (before == null) {
        assertEquals(step.node() == 0 ? null : Fate.SPLIT, fates.get(step.parent()));
      } else {
        assertEquals(Fate.OPEN, before);
      }
      if (step.fate() == Fate.SPLIT) {
        assertTrue(step.bound() >= lastSplit, "best first");
        lastSplit = step.bound();
      }
    }
    assertEquals(result.nodes(), fates.size());
    assertEquals(Set.of(Fate.SPLIT, Fate.PRUNED), Set.copyOf(fates.values()));
  }

  @Test
  void equalBoundsAreServedOldestFirst() {
    Steps steps = new Steps();
    Solver.of(new Lipschitz(INFINITY)).solve(wells(), options().nodeLimit(41).build(), steps);
    assertEquals(
        IntStream.range(0, 20).mapToObj(Long::valueOf).toList(),
        steps.seen.stream().filter(step -> step.fate() == Fate.SPLIT).map(Step::node).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 10})
  void aNodeLimitLeavesAValidBound(int limit) {
    Result result = SOLVER.solve(wells(), options().nodeLimit(limit).build());
    assertEquals(Status.NODE_LIMIT, result.status());
    assertTrue(limit - 1 <= result.nodes() && result.nodes() <= limit);
    assertTrue(result.bound() <= 1);
  }

  @Test
  void threadsShareOneSearch() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Solver solver =
        Solver.of(
            new Lipschitz(10) {
              @Override
              protected Region adjust(Region bounded, Search search) {
                threads.add(Thread.currentThread());
                if (threads.size() < 3) {
                  LockSupport.parkNanos(5_000_000);
                }
                return bounded;
              }
            });
    Result result = solver.solve(wells(), options().threads(3).build());
    assertEquals(3, threads.size());
    assertEquals(Status.OPTIMAL, result.status());
    assertTrue(result.bound() <= 1 && result.objective().orElseThrow() <= 1 + 1.1e-4);
  }

  @Test
  void aPointThatMeetsTheIntervalBoundClosesEveryNode() {
    Solver presolving =
        Solver.of(
            new Lipschitz(1e9) {
              @Override
              public boolean isAutomatic() {
                return true;
              }
            });
    Problem squared = Problem.minimize(Lipschitz.X.minus(0.3).squared()).build();
    Result result = presolving.solve(squared, options().nodeLimit(100_000).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(0, result.bound());
    assertEquals(0, result.openNodes());
  }

  /** Each of the root's parts waits for the other, which only a second thread can be bounding. */
  @Test
  void anIdleThreadTakesAPartOfAnothersNode() {
    CountDownLatch entered = new CountDownLatch(3);
    Solver solver =
        Solver.of(
            new Lipschitz(1) {
              @Override
              protected Region adjust(Region bounded, Search search) {
                boolean isRoot = entered.getCount() == 3;
                entered.countDown();
                while (!isRoot && entered.getCount() > 0) {
                  search.check();
                  LockSupport.parkNanos(1_000_000);
                }
                return bounded;
              }
            });
    Result result = solver.solve(wells(), options().threads(2).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertTrue(result.bound() <= 1 && result.objective().orElseThrow() <= 1 + 1.1e-4);
  }

  @Test
  void aCutoffLowersTheBoundAndATargetDoesNot() {
    Options wide = options().gap(0.1).build();
    Solver cutting =
        adjusting(
            (region, search) -> {
              search.offer(new double[] {1, 0.5});
              return region.withBound(search.cutoff() <= 1 ? INFINITY : 0);
            });
    Solver aiming =
        adjusting(
            (region, search) -> {
              search.offer(new double[] {1, 0.5});
              return region.withBound(search.target() <= 1 ? 1.05 : 0);
            });
    assertEquals(0.9, cutting.solve(wells(), wide).bound(), 1e-6);
    assertEquals(Status.OPTIMAL, cutting.solve(wells(), wide).status());
    assertEquals(1, aiming.solve(wells(), wide).bound(), "no bound passes the objective");
  }

  @Test
  void aPointUnderTheBoundIsReportedAsAFault() {
    Solver overrating =
        adjusting(
            (region, search) -> {
              search.offer(new double[] {1, 0.5});
              return region.withBound(7);
            });
    Result result = overrating.solve(wells(), options().build());
    assertEquals(Status.UNPROVEN, result.status());
    assertEquals(-INFINITY, result.bound());
    assertTrue(result.message().contains("lies under the bound"), result.message());
  }

  @Test
  void aRegionThatCannotBeSplitKeepsItsBound() {
    Result result = notSplitting(1, r -> r.numbers()[0] < 0.1).solve(wells(), options().build());
    assertEquals(Status.UNPROVEN, result.status());
    assertEquals("bound x", result.message());
    assertTrue(result.bound() <= 1);
  }

  @Test
  void aStuckRegionIsNoObstacleOnceTheGapCloses() {
    Steps steps = new Steps();
    AtomicInteger calls = new AtomicInteger();
    Solver solver =
        Solver.of(
            new Lipschitz(INFINITY) {
              @Override
              protected Region adjust(Region region, Search search) {
                if (calls.incrementAndGet() > 3) {
                  search.offer(new double[] {1, 0.5});
                }
                return region.withBound(1);
              }

              @Override
              protected boolean canSplit(Region region) {
                return region.upper()[0] > 1;
              }
            });
    assertEquals(Status.OPTIMAL, solver.solve(wells(), options().build(), steps).status());
    assertTrue(steps.seen.stream().anyMatch(step -> step.fate() == Fate.STUCK));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, INFINITY})
  void givesUpWhenAStuckBoundIsOutOfReach(double constant) {
    Result result = notSplitting(constant, r -> r.upper()[0] < 1).solve(wells(), options().build());
    assertEquals(Status.UNPROVEN, result.status());
    assertTrue(result.openNodes() > 0);
    assertEquals(1, result.objective().orElseThrow(), 0.1);
  }

  @Test
  void noPointAndNoRegionIsInfeasible() {
    Problem problem = Problem.minimize(WELLS).subjectTo(X.times(Y).equalTo(5.9)).build();
    Result result =
        adjusting((r, search) -> r.withBound(INFINITY)).solve(problem, options().build());
    assertEquals(Status.INFEASIBLE, result.status());
    assertEquals(INFINITY, result.bound());
    assertThrows(NoSuchElementException.class, () -> result.value(X));
  }

  @Test
  void crossedBoundsAndConstantsNeedNoMethod() {
    Solver none = Solver.of();
    Problem crossed = Problem.minimize(Variable.of("x", 2, 1)).build();
    assertEquals(Status.INFEASIBLE, none.solve(crossed).status());
    Result constant = none.solve(Problem.maximize(Constant.of(4)).build());
    assertEquals(Status.OPTIMAL, constant.status());
    assertEquals(4, constant.bound());
    Problem absurd = Problem.minimize(Constant.of(0)).subjectTo(Constant.of(1).atMost(0)).build();
    assertEquals(Status.INFEASIBLE, none.solve(absurd).status());
  }

  @Test
  void aRayCountsOnlyFromAFeasiblePoint() {
    Problem problem = Problem.minimize(WELLS).subjectTo(X.plus(Y).atMost(1)).build();
    Solver solver =
        adjusting(
            (region, search) -> {
              assertFalse(search.offerRay(new double[] {2, 2}, new double[] {-1, 0}));
              assertTrue(search.offerRay(new double[] {0, 0}, new double[] {-1, 0}));
              return region.withBound(INFINITY);
            });
    Result result = solver.solve(problem, options().build());
    assertEquals(Status.UNBOUNDED, result.status());
    assertEquals(-INFINITY, result.bound());
  }

  @Test
  void aDeadlineHoldsEvenIfABounderNeverLooks() {
    Semaphore release = new Semaphore(0);
    Solver stalled =
        adjusting(
            (region, search) -> {
              release.acquireUninterruptibly();
              return region;
            });
    Result result = stalled.solve(wells(), options().timeLimit(Duration.ofMillis(100)).build());
    release.release();
    assertEquals(Status.TIME_LIMIT, result.status());
    assertEquals(-INFINITY, result.bound());
  }

  @Test
  void aStopDuringTheRootKeepsWhatWasReported() {
    Solver stopping =
        adjusting(
            (region, search) -> {
              search.reportBound(0.5);
              search.reportBound(Double.NaN);
              search.reportBound(0.25);
              throw new OutOfMemoryError();
            });
    assertEquals(0.5, stopping.solve(wells(), options().build()).bound());
  }

  @Test
  void cancellingKeepsThePointAndTheBound() {
    SolveListener impatient =
        new SolveListener() {
          private volatile long nodes;

          @Override
          public void progressed(Progress progress) {
            nodes = progress.nodes();
          }

          @Override
          public boolean isCancelled() {
            return nodes > 100;
          }
        };
    Result result = ENDLESS.solve(wells(), options().build(), impatient);
    assertEquals(Status.INTERRUPTED, result.status());
    assertTrue(Double.isFinite(result.bound()) && result.objective().orElseThrow() >= 1);
  }

  @Test
  void anInterruptEndsTheSolveAndStaysSet() {
    Thread.currentThread().interrupt();
    Status status = ENDLESS.solve(wells(), options().build()).status();
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, status);
  }

  @Test
  void aListenersFaultReachesTheCallerAsItIs() {
    RuntimeException fault = new IllegalStateException();
    SolveListener faulty =
        new SolveListener() {
          @Override
          public void improved(Incumbent incumbent) {
            throw fault;
          }
        };
    assertSame(
        fault,
        assertThrows(
            IllegalStateException.class, () -> ENDLESS.solve(wells(), options().build(), faulty)));
  }

  @Test
  void aFullHeapEndsWithThePoint() {
    Result result =
        adjusting(
                (region, search) -> {
                  throw new OutOfMemoryError();
                })
            .solve(wells(), options().build());
    assertEquals(Status.MEMORY_LIMIT, result.status());
    assertTrue(result.objective().isPresent());
  }
}
