package org.cleave.bench.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import org.cleave.engine.Options;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Step;
import org.cleave.engine.internal.remote.Portions;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;

/**
 * Simulates a cluster: records the tree of a plain solve, and deals it to workers of one thread by
 * the coordinator's own rule. Every split costs the same, and the tree does not depend on the order
 * of the search, as if the best point were known from the start.
 */
public final class Replay {
  private static final double NANOS = 1e9;

  /** A node that was split, with those of its children that were split too. */
  private record Split(int rank, List<Split> children) {}

  /** A job's regions on their way back. */
  private record Return(double time, int given, int untouched, List<Split> left) {}

  private final double splitSeconds;
  private final double journeySeconds;
  private final double regionSeconds;

  private Replay(double splitSeconds, double journeySeconds, double regionSeconds) {
    this.splitSeconds = splitSeconds;
    this.journeySeconds = journeySeconds;
    this.regionSeconds = regionSeconds;
  }

  /**
   * Takes a model, a method and a gap; then the seconds of the plain solve, of a job's journey, and
   * of the coordinator's work on one region.
   */
  public static void main(String[] words) throws ModelException {
    List<Split> splits = record(Path.of(words[0]), words[1], Double.parseDouble(words[2]));
    double plain = Double.parseDouble(words[3]);
    // The same tree with dearer nodes stands for a longer search.
    for (double seconds : new double[] {plain, 100 * plain}) {
      Replay replay =
          new Replay(
              seconds / splits.size(), Double.parseDouble(words[4]), Double.parseDouble(words[5]));
      System.out.printf(
          Locale.ROOT, "simulated speed-up of %d splits in %.0f s:", splits.size(), seconds);
      for (int workers : new int[] {2, 16, 64, 256}) {
        double speedUp = seconds / replay.seconds(splits.get(0), workers);
        System.out.printf(Locale.ROOT, "  %.1f with %d", speedUp, workers);
      }
      System.out.println();
    }
  }

  /** Returns the nodes that a solve splits, the root first. */
  private static List<Split> record(Path model, String method, double gap) throws ModelException {
    List<Split> splits = new ArrayList<>();
    Map<Long, Split> byId = new HashMap<>();
    SolveListener recorder =
        new SolveListener() {
          @Override
          public boolean wantsSteps() {
            return true;
          }

          @Override
          public void stepped(Step step) {
            if (step.fate() == Step.Fate.SPLIT) {
              // One thread splits in the order of the bounds, whatever the objective's sense.
              Split split = new Split(splits.size(), new ArrayList<>());
              splits.add(split);
              byId.put(step.node(), split);
              if (step.parent() != Step.NO_PARENT) {
                byId.get(step.parent()).children().add(split);
              }
            }
          }
        };
    Options options = Options.builder().method(method).gap(gap).threads(1).build();
    Solver.create().solve(ModelReader.create().read(model), options, recorder);
    return splits;
  }

  private double seconds(Split root, int workers) {
    Portions portions = new Portions();
    PriorityQueue<Split> open = byRank(List.of(root));
    PriorityQueue<Return> returns = new PriorityQueue<>(Comparator.comparingDouble(Return::time));
    double now = 0;
    while (!open.isEmpty() || !returns.isEmpty()) {
      if (!open.isEmpty() && returns.size() < workers) {
        double slice = portions.nanos(open.size(), workers, (long) (now * NANOS)) / NANOS;
        List<Split> given = new ArrayList<>();
        for (int left = portions.regions(open.size(), workers); left > 0; left--) {
          given.add(open.remove());
        }
        now += regionSeconds * given.size();
        returns.add(run(given, slice, now));
      } else {
        Return job = returns.remove();
        now = Math.max(now, job.time()) + regionSeconds * job.left().size();
        portions.learn(job.given(), job.untouched(), job.left().size());
        open.addAll(job.left());
      }
    }
    return now;
  }

  private Return run(List<Split> given, double slice, double start) {
    PriorityQueue<Split> open = byRank(given);
    double spent = 0;
    int last = -1;
    for (; spent < slice && !open.isEmpty(); spent += splitSeconds) {
      last = open.element().rank();
      open.addAll(open.remove().children());
    }
    int reached = last;
    int untouched = (int) given.stream().filter(split -> split.rank() > reached).count();
    return new Return(start + spent + journeySeconds, given.size(), untouched, List.copyOf(open));
  }

  private static PriorityQueue<Split> byRank(List<Split> splits) {
    PriorityQueue<Split> queue = new PriorityQueue<>(Comparator.comparingInt(Split::rank));
    queue.addAll(splits);
    return queue;
  }
}
