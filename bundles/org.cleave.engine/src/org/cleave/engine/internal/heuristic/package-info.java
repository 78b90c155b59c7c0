/** The heuristics that serve every relaxator. */
@NullMarked
package org.cleave.engine.internal.heuristic;

import org.jspecify.annotations.NullMarked;
