/** The cuts that integer variables allow, from any relaxation's rows. */
@NullMarked
package org.cleave.engine.internal.cuts;

import org.jspecify.annotations.NullMarked;
