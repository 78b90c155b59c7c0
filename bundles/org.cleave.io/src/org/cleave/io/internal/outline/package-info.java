/** What the workbench's editor asks about the text of an AMPL model. */
@NullMarked
package org.cleave.io.internal.outline;

import org.jspecify.annotations.NullMarked;
