/** The solver: its options, its results, and what it tells while it runs. */
@NullMarked
package org.cleave.engine;

import org.jspecify.annotations.NullMarked;
