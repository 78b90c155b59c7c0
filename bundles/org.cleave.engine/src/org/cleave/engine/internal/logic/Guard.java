package org.cleave.engine.internal.logic;

import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.logic.BinaryTest;
import org.jspecify.annotations.Nullable;

/** When a part of the problem counts: where a binary variable passes a test, or always. */
record Guard(@Nullable BinaryTest test) {
  static final Guard ALWAYS = new Guard(null);

  static Guard of(Variable binary, boolean one) {
    return new Guard(new BinaryTest(binary, one));
  }

  boolean isAlways() {
    return test == null;
  }

  /** Returns the affine expression that is 1 where the guard is on, and 0 where it is off. */
  Expression on() {
    return test == null ? Constant.of(1) : test.truth();
  }

  /** Returns 1 less that. */
  Expression off() {
    return test == null ? Constant.of(0) : test.negated().truth();
  }
}
