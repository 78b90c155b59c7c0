/** Plane geometry and charts as lists of marks, which SWT paints and SVG writes alike. */
@NullMarked
package org.cleave.report.internal.drawing;

import org.jspecify.annotations.NullMarked;
