/** Simulates a search on more machines than there are. */
package org.cleave.bench.cluster;
