/** The first release's arithmetic. */
@NullMarked
package org.cleave.engine.internal.legacy.algebra;

import org.jspecify.annotations.NullMarked;
