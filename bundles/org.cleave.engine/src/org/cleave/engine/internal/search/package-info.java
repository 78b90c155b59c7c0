/** The one search loop, and all that surrounds a run of it. */
@NullMarked
package org.cleave.engine.internal.search;

import org.jspecify.annotations.NullMarked;
