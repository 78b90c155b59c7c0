/** A run in words and tables. */
@NullMarked
package org.cleave.report.internal.text;

import org.jspecify.annotations.NullMarked;
