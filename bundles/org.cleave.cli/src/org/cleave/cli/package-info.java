/** The command line: it maps options to the public API, and results to text. */
@NullMarked
package org.cleave.cli;

import org.jspecify.annotations.NullMarked;
