/** The first release's functions of one column. */
@NullMarked
package org.cleave.engine.internal.legacy.curve;

import org.jspecify.annotations.NullMarked;
