/** Tables in CSV files, as spreadsheets save and open them. */
@NullMarked
package org.cleave.io.internal.table;

import org.jspecify.annotations.NullMarked;
