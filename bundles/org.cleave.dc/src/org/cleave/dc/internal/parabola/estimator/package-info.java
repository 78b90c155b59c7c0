/** The parabolas under each operation of a model on a box, and their sum. */
@NullMarked
package org.cleave.dc.internal.parabola.estimator;

import org.jspecify.annotations.NullMarked;
