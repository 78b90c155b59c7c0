/** What counts as a feasible point, and how one that is nearly feasible is made so. */
@NullMarked
package org.cleave.engine.internal.feasibility;

import org.jspecify.annotations.NullMarked;
