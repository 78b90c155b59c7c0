/** The objective type for quadratic programs with many concave directions. */
@NullMarked
package org.cleave.quadratic.internal;

import org.jspecify.annotations.NullMarked;
