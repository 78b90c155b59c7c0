/** The method of Muu and Oettli (1989), as it is printed. */
@NullMarked
package org.cleave.dc.internal.paper;

import org.jspecify.annotations.NullMarked;
