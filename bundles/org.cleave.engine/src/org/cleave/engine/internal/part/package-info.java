/** The parts of the search by name, with their switches, counters and work budgets. */
@NullMarked
package org.cleave.engine.internal.part;

import org.jspecify.annotations.NullMarked;
