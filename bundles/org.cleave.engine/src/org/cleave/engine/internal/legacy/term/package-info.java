/** The first release's terms, for their ranges and curvature. */
@NullMarked
package org.cleave.engine.internal.legacy.term;

import org.jspecify.annotations.NullMarked;
