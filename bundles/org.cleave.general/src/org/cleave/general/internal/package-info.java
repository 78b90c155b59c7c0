/**
 * The general objective type: any expression, in the objective or in rows, bounded by envelopes.
 */
@NullMarked
package org.cleave.general.internal;

import org.jspecify.annotations.NullMarked;
