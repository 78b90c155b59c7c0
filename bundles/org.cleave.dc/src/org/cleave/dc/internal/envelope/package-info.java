/**
 * The general objective type: any expression, in the objective or in rows, bounded by envelopes.
 */
@NullMarked
package org.cleave.dc.internal.envelope;

import org.jspecify.annotations.NullMarked;
