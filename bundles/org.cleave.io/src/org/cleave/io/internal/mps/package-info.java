/** The MPS format, fixed and free, with its quadratic sections. */
@NullMarked
package org.cleave.io.internal.mps;

import org.jspecify.annotations.NullMarked;
