/** Local searches that move one variable at a time, and need no relaxation. */
@NullMarked
package org.cleave.engine.internal.jump;

import org.jspecify.annotations.NullMarked;
