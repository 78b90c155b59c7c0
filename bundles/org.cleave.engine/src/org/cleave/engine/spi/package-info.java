/** What a bundle implements to contribute an objective type. */
@NullMarked
package org.cleave.engine.spi;

import org.jspecify.annotations.NullMarked;
