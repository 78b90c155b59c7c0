/**
 * Converts checkpoints of version 1, which name their axes only by a digest. It holds what the
 * first release ran to find those axes, down to the last bit. So it is frozen: nothing else calls
 * it, and it takes no improvement.
 */
@NullMarked
package org.cleave.engine.internal.legacy;

import org.jspecify.annotations.NullMarked;
