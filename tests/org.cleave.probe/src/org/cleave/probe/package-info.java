/** Tries an installation of Cleave from inside the workbench that received it. */
@NullMarked
package org.cleave.probe;

import org.jspecify.annotations.NullMarked;
