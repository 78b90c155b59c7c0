/** JMH benchmarks of the kernels. Run them with {@code releng/bench}. */
package org.cleave.bench;
