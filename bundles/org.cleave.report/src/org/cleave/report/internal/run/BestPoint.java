package org.cleave.report.internal.run;

import java.util.List;

/**
 * An incumbent, reduced to what the pictures need.
 *
 * @param number its place among the points that improved on all before them, from 1
 * @param nodes how many had been bounded when it was found
 * @param coordinates its place on the axes; empty if the method cannot say
 * @param site the values of the {@link Landscape}'s variables; empty if there is no landscape
 */
public record BestPoint(
    double value, int number, long nodes, List<Double> coordinates, List<Double> site) {}
