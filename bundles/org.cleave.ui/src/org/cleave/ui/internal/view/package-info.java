/** The Solver view and the list of contributions. */
@NullMarked
package org.cleave.ui.internal.view;

import org.jspecify.annotations.NullMarked;
