/** What the generic editor does for model files. */
@NullMarked
package org.cleave.ui.internal.editor;

import org.jspecify.annotations.NullMarked;
