/** A run's answer as tables, apart from how they are shown: in a view, a page or a spreadsheet. */
@NullMarked
package org.cleave.report.internal.sheet;

import org.jspecify.annotations.NullMarked;
