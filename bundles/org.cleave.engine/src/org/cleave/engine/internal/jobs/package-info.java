/** Shares a search with the workers of a cluster. */
@NullMarked
package org.cleave.engine.internal.jobs;

import org.jspecify.annotations.NullMarked;
