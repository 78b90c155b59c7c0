/** What is kept of a solve, in bounded memory, so that it can be shown and replayed. */
@NullMarked
package org.cleave.report.internal.run;

import org.jspecify.annotations.NullMarked;
