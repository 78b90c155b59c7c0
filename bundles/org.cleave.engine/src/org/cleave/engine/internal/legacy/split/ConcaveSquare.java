package org.cleave.engine.internal.legacy.split;

import org.cleave.engine.internal.legacy.algebra.Row;

/**
 * The term −weight · (a·x)², for a positive weight. The row holds a, and its sides mean nothing.
 */
public record ConcaveSquare(Row form, double weight) {}
