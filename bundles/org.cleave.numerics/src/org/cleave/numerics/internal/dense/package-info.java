/** Dense symmetric linear algebra, shaped for the JIT's vectorizer and for repeated use. */
@NullMarked
package org.cleave.numerics.internal.dense;

import org.jspecify.annotations.NullMarked;
