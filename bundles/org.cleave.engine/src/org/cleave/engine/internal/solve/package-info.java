/** The solver service: one solve from its start to its result. */
@NullMarked
package org.cleave.engine.internal.solve;

import org.jspecify.annotations.NullMarked;
