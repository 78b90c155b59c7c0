/** What a built-in method gives the engine when it plans, and what it is given. */
@NullMarked
package org.cleave.engine.internal.method;

import org.jspecify.annotations.NullMarked;
