/** The count of work, which stands in for the clock in every decision. */
@NullMarked
package org.cleave.model.internal.work;

import org.jspecify.annotations.NullMarked;
