/** What every format needs: decoded text, located faults, numbers, names and limits. */
@NullMarked
package org.cleave.io.internal.common;

import org.jspecify.annotations.NullMarked;
