/** AMPL's .nl format, after D. M. Gay, "Writing .nl Files", and the .sol file that answers it. */
@NullMarked
package org.cleave.io.internal.nl;

import org.jspecify.annotations.NullMarked;
