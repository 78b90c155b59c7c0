package org.cleave.report.internal.run;

import java.util.Optional;

/**
 * One split, with the state of the search just before it.
 *
 * @param node the position of the node that is split
 */
public record Iteration(int node, Sample state, Optional<BestPoint> best) {}
