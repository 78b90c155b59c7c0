/** Simplifies a problem before an objective type sees it. */
@NullMarked
package org.cleave.engine.internal.presolve;

import org.jspecify.annotations.NullMarked;
