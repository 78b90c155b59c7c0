/** The built-in functions, one class each. */
@NullMarked
package org.cleave.model.internal.function;

import org.jspecify.annotations.NullMarked;
