/** The first release's concave directions of a quadratic. */
@NullMarked
package org.cleave.engine.internal.legacy.split;

import org.jspecify.annotations.NullMarked;
