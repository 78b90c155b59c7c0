/** The Data view, which shows what a model comes to once its data is filled in. */
@NullMarked
package org.cleave.ui.internal.data;

import org.jspecify.annotations.NullMarked;
