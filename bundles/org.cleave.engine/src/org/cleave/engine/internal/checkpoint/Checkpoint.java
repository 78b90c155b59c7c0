package org.cleave.engine.internal.checkpoint;

import java.util.Optional;

/**
 * A saved search.
 *
 * @param problem the fingerprint of the user's problem
 * @param method the name of the objective type
 * @param plan the fingerprint of the presolved problem and the plan, which give regions a meaning
 * @param gap the relative gap at which regions were discarded
 * @param absoluteGap the absolute gap at which regions were discarded
 * @param best the best point, in the user's variables, if there is one
 * @param value the minimized objective there, or +∞
 * @param tree the regions
 */
public record Checkpoint(
    String problem,
    String method,
    String plan,
    double gap,
    double absoluteGap,
    Optional<double[]> best,
    double value,
    TreeState tree) {}
