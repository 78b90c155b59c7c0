/** The operations of a lifted problem, each with its ranges and its linear estimators. */
@NullMarked
package org.cleave.reform.internal.term;

import org.jspecify.annotations.NullMarked;
