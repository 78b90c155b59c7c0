package org.cleave.engine.internal.part;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToLongFunction;
import org.cleave.engine.Statistics;
import org.cleave.engine.spi.Budget;

/** The meters of all threads of one solve. */
public final class Meters {
  private final List<Meter> meters = new CopyOnWriteArrayList<>();

  public Meter newMeter(Budget budget) {
    Meter meter = new Meter(budget);
    meters.add(meter);
    return meter;
  }

  /** Says what the latest thread is doing, or nothing. */
  public String activity() {
    return meters.isEmpty()
        ? ""
        : meters.get(meters.size() - 1).running().map(Part::label).orElse("");
  }

  public long work() {
    return meters.stream().mapToLong(Meter::total).sum();
  }

  /** Returns the accounts of the parts that were called or gained, once the threads have ended. */
  public List<Statistics.Entry> entries() {
    meters.forEach(Meter::interrupt);
    List<Statistics.Entry> entries = new ArrayList<>();
    for (Part part : Part.values()) {
      long calls = sum(part, tally -> tally.calls);
      if (calls + sum(part, tally -> tally.gains) > 0) {
        entries.add(
            new Account(
                part.label(),
                part.kind().name().toLowerCase(Locale.ROOT),
                calls,
                sum(part, tally -> tally.work),
                Duration.ofNanos(sum(part, tally -> tally.nanos)),
                sum(part, tally -> tally.gains)));
      }
    }
    return List.copyOf(entries);
  }

  private long sum(Part part, ToLongFunction<Meter.Tally> column) {
    return meters.stream().map(meter -> meter.tally(part)).mapToLong(column).sum();
  }

  private record Account(String name, String kind, long calls, long work, Duration time, long gain)
      implements Statistics.Entry {}
}
