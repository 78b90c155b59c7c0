/** What a search sends to other machines, and the grid that carries it. */
@NullMarked
package org.cleave.engine.internal.remote;

import org.jspecify.annotations.NullMarked;
