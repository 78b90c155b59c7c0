/** Chooses the method for a problem. */
@NullMarked
package org.cleave.engine.internal.choice;

import org.jspecify.annotations.NullMarked;
