/** Rewrites logic in integer variables and implications, so that no method has to know it. */
@NullMarked
package org.cleave.engine.internal.logic;

import org.jspecify.annotations.NullMarked;
