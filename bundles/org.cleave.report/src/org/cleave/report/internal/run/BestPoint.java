package org.cleave.report.internal.run;

import java.util.List;

/**
 * An incumbent, reduced to what the pictures need.
 *
 * @param coordinates its place on the axes; empty if the method cannot say
 * @param site the values of the {@link Landscape}'s variables; empty if there is no landscape
 */
public record BestPoint(double value, List<Double> coordinates, List<Double> site) {}
