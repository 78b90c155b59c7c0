/** The node that a thread is bounding, and the kinds of part that work on it. */
@NullMarked
package org.cleave.engine.internal.node;

import org.jspecify.annotations.NullMarked;
