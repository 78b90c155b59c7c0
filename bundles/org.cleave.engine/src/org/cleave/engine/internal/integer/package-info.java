/** The search over integer variables, whatever the method: branching, probing and heuristics. */
@NullMarked
package org.cleave.engine.internal.integer;

import org.jspecify.annotations.NullMarked;
