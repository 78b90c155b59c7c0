/** The one loop that bounds a node, for every built-in method but the paper's. */
@NullMarked
package org.cleave.engine.internal.loop;

import org.jspecify.annotations.NullMarked;
