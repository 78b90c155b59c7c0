/** A problem as Muu and Oettli state it: a convex-concave function over a compact convex set. */
@NullMarked
package org.cleave.dc.internal.form;

import org.jspecify.annotations.NullMarked;
