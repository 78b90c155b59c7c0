package org.cleave.engine.internal.legacy;

import java.util.List;
import org.cleave.model.Expression;

/**
 * What a plan of the first release may have branched on.
 *
 * @param formulas the axes, in the presolved variables
 * @param words their names and the plan's fingerprint, as they went into its digest
 */
public record Axes(List<Expression> formulas, List<String> words) {}
