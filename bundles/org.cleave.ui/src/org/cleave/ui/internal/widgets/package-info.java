/** Controls and helpers that know nothing of solves. */
@NullMarked
package org.cleave.ui.internal.widgets;

import org.jspecify.annotations.NullMarked;
