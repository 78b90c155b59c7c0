/** The first release's presolve. */
@NullMarked
package org.cleave.engine.internal.legacy.presolve;

import org.jspecify.annotations.NullMarked;
