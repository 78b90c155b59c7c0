/** What all threads of a solve share to stop, to report, and to know when the gap is closed. */
@NullMarked
package org.cleave.engine.internal.control;

import org.jspecify.annotations.NullMarked;
