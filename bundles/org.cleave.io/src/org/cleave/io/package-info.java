/** Reads and writes model files: AMPL models, .nl, LP and MPS. */
@NullMarked
package org.cleave.io;

import org.jspecify.annotations.NullMarked;
