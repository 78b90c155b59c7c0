package org.cleave.io.internal.mod.formula;

import java.util.function.BiConsumer;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Reading;
import org.cleave.model.Expression;
import org.jspecify.annotations.Nullable;

/** What all the formulas of one model share while they are evaluated. */
public final class Evaluation {
  private final Reading reading;
  private final @Nullable BiConsumer<Place, Expression> sightings;
  private final Mending mending = new Mending();
  private long iterations;

  /** If a receiver is given, it gets every expression that a formula yields. */
  public Evaluation(Reading reading, @Nullable BiConsumer<Place, Expression> sightings) {
    this.reading = reading;
    this.sightings = sightings;
  }

  public Reading reading() {
    return reading;
  }

  public Mending mending() {
    return mending;
  }

  public void tick() {
    reading.tick();
  }

  /** Books a run through so many members before it starts. */
  public void iterate(long members, Place place) {
    iterations += members;
    if (iterations > Limits.ITERATIONS) {
      throw place.fault(Limits.exceeded("steps through indexing sets", Limits.ITERATIONS));
    }
  }

  /** The limit holds for each problem of a script. */
  public void restartCount() {
    iterations = 0;
  }

  public boolean recordsSightings() {
    return sightings != null;
  }

  public void sight(Place place, Expression expression) {
    if (sightings != null) {
      sightings.accept(place, expression);
    }
  }
}
