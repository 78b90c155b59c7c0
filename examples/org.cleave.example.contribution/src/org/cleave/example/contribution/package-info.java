/** A function by extension point, and an objective type by service. */
@NullMarked
package org.cleave.example.contribution;

import org.jspecify.annotations.NullMarked;
