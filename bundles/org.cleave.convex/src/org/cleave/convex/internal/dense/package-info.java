/** Dense symmetric linear algebra, shaped for the JIT's vectorizer and for repeated use. */
@NullMarked
package org.cleave.convex.internal.dense;

import org.jspecify.annotations.NullMarked;
