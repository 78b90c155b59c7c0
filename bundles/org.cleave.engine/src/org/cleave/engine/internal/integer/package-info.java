/** What follows from the integer variables for any method, contributed ones too. */
@NullMarked
package org.cleave.engine.internal.integer;

import org.jspecify.annotations.NullMarked;
