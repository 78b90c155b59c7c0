/** A component that uses the solver service. */
@NullMarked
package org.cleave.example.client;

import org.jspecify.annotations.NullMarked;
