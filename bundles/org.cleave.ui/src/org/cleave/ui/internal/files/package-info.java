/** From paths to the workspace's files, their open texts and their editors, and back. */
@NullMarked
package org.cleave.ui.internal.files;

import org.jspecify.annotations.NullMarked;
