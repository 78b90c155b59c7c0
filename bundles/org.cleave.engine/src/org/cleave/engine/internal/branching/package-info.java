/** Chooses between the integer variables and the axes, from one history of gains. */
@NullMarked
package org.cleave.engine.internal.branching;

import org.jspecify.annotations.NullMarked;
