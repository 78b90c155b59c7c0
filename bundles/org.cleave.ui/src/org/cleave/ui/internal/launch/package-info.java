/** Launch configurations, which keep a model with its data and options, and their console. */
@NullMarked
package org.cleave.ui.internal.launch;

import org.jspecify.annotations.NullMarked;
