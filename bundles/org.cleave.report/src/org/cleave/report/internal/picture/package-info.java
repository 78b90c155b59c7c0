/** The pictures of a run: its convergence, its partition and its tree. */
@NullMarked
package org.cleave.report.internal.picture;

import org.jspecify.annotations.NullMarked;
