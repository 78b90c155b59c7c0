/** Expressions in normal form, in which equal subexpressions are one node. */
@NullMarked
package org.cleave.reform.internal.graph;

import org.jspecify.annotations.NullMarked;
