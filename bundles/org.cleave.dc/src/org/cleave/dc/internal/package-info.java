/** What the methods for convex-concave and DC problems share. */
@NullMarked
package org.cleave.dc.internal;

import org.jspecify.annotations.NullMarked;
