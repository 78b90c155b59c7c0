/** Races Cleave against any solver that speaks AMPL's protocol. Run it with {@code releng/race}. */
package org.cleave.bench.race;
