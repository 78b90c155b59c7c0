/** What the numerical methods share. */
@NullMarked
package org.cleave.numerics.internal;

import org.jspecify.annotations.NullMarked;
