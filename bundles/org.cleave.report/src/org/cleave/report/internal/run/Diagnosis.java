package org.cleave.report.internal.run;

import java.util.Optional;
import org.cleave.engine.Conflict;
import org.cleave.report.internal.infeasible.Relaxation;

/** What has been found out about an infeasible problem. */
public record Diagnosis(Optional<Conflict> conflict, Optional<Relaxation> relaxation) {
  public static final Diagnosis NONE = new Diagnosis(Optional.empty(), Optional.empty());
}
