/**
 * Checks a proof of a bound against a model, as docs/proofs.md specifies. It shares no code with
 * the solver. Read {@code Checker} first: it holds the rules, and the rest serves them.
 */
@NullMarked
package org.cleave.check.internal;

import org.jspecify.annotations.NullMarked;
