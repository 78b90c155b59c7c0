/** The first release's concave terms of one form. */
@NullMarked
package org.cleave.engine.internal.legacy.secant;

import org.jspecify.annotations.NullMarked;
