/** Carries a search's messages on Apache Ignite's compute grid. */
@NullMarked
package org.cleave.cluster.internal;

import org.jspecify.annotations.NullMarked;
