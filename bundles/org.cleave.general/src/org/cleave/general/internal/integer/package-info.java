/** Cuts and stronger rows that follow from integer variables, all safely rounded. */
@NullMarked
package org.cleave.general.internal.integer;

import org.jspecify.annotations.NullMarked;
