/** The separators of the lifted graph's terms. */
@NullMarked
package org.cleave.general.internal.separator;

import org.jspecify.annotations.NullMarked;
