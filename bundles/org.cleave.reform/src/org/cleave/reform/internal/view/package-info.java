/** A presolved problem's rows as every method reads them, which needs no lifting. */
@NullMarked
package org.cleave.reform.internal.view;

import org.jspecify.annotations.NullMarked;
