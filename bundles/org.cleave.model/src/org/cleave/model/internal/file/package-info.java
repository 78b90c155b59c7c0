/** Replaces a file in one step. It lives here since the engine and the writers both need it. */
@NullMarked
package org.cleave.model.internal.file;

import org.jspecify.annotations.NullMarked;
