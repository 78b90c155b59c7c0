/** A run as one self-contained web page. */
@NullMarked
package org.cleave.report.internal.html;

import org.jspecify.annotations.NullMarked;
