/** Turns contributions to the extension points into services. */
@NullMarked
package org.cleave.extensions.internal;

import org.jspecify.annotations.NullMarked;
