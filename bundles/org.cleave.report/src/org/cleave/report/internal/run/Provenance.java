package org.cleave.report.internal.run;

import java.time.ZonedDateTime;
import org.cleave.engine.Options;

/**
 * What a reader needs to repeat a run.
 *
 * @param program Cleave with its version
 * @param label the user's own words for the run; may be empty
 */
public record Provenance(String program, ZonedDateTime date, Options options, String label) {}
