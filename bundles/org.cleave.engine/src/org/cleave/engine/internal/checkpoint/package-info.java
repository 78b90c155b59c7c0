/** The state of a search as plain data, and the file that holds it. */
@NullMarked
package org.cleave.engine.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
