/** The manual, shown from the project's Markdown with no need of a browser. */
@NullMarked
package org.cleave.ui.internal.help;

import org.jspecify.annotations.NullMarked;
