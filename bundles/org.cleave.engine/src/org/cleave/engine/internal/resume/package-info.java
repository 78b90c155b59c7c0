/** Saves a search, and goes on with a saved one. */
@NullMarked
package org.cleave.engine.internal.resume;

import org.jspecify.annotations.NullMarked;
