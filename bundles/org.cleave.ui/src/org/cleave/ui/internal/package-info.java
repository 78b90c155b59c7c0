/** The plug-in's life cycle, its perspective and its examples. */
@NullMarked
package org.cleave.ui.internal;

import org.jspecify.annotations.NullMarked;
