/** The search over the parameters of a least-squares fit. */
@NullMarked
package org.cleave.dc.internal.fit;

import org.jspecify.annotations.NullMarked;
