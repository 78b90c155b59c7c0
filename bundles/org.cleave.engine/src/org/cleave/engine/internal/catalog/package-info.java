/** Keeps the contributed functions and objective types, and guards against their faults. */
@NullMarked
package org.cleave.engine.internal.catalog;

import org.jspecify.annotations.NullMarked;
