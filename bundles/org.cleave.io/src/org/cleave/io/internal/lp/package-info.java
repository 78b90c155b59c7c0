/** The LP format, in the dialects of CPLEX and Gurobi. */
@NullMarked
package org.cleave.io.internal.lp;

import org.jspecify.annotations.NullMarked;
