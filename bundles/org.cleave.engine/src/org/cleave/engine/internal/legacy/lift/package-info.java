/** The first release's lifting, and its choice of axes. */
@NullMarked
package org.cleave.engine.internal.legacy.lift;

import org.jspecify.annotations.NullMarked;
