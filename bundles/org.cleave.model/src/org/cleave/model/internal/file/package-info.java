/** What several bundles need of files: replacing one in one step, and reading a model again. */
@NullMarked
package org.cleave.model.internal.file;

import org.jspecify.annotations.NullMarked;
