/**
 * Logic as the user wrote it. A condition is an expression that is 1 where it holds and 0 where it
 * fails, and a logical constraint says that one is 1.
 */
@NullMarked
package org.cleave.model.internal.logic;

import org.jspecify.annotations.NullMarked;
