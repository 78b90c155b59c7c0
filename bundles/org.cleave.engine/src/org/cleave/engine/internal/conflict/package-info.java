/** The search for a least set of constraints and bounds that is infeasible. */
@NullMarked
package org.cleave.engine.internal.conflict;

import org.jspecify.annotations.NullMarked;
