/** What to tell the user of an infeasible model. It needs only the solver's exported API. */
@NullMarked
package org.cleave.report.internal.infeasible;

import org.jspecify.annotations.NullMarked;
