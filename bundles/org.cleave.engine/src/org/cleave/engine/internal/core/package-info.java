/** What the engine does for every built-in method, beyond the public contract. */
@NullMarked
package org.cleave.engine.internal.core;

import org.jspecify.annotations.NullMarked;
