package org.cleave.dc.internal.secant.split;

import org.cleave.numerics.internal.lp.Row;

/**
 * The term −weight · (a·x)², for a positive weight. The row holds a, and its sides mean nothing.
 */
public record ConcaveSquare(Row form, double weight) {}
