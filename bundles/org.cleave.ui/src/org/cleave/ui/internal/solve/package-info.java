/**
 * Solves as jobs: their models, settings and outcomes, and the commands that start and end them.
 */
@NullMarked
package org.cleave.ui.internal.solve;

import org.jspecify.annotations.NullMarked;
