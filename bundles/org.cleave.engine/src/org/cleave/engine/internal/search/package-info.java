/** The tree of one method's search, and the threads that work on it. */
@NullMarked
package org.cleave.engine.internal.search;

import org.jspecify.annotations.NullMarked;
