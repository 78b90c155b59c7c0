/**
 * Recognizes the class, and lifts a problem so that each nonconvex term has a column of its own.
 */
@NullMarked
package org.cleave.dc.internal.secant.lift;

import org.jspecify.annotations.NullMarked;
