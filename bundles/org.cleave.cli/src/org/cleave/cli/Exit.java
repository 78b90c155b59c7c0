package org.cleave.cli;

import org.cleave.engine.Status;

/** The exit codes. */
final class Exit {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int UNSETTLED = 3;

  private Exit() {}

  static int of(Status status) {
    return status.isConclusive() ? DONE : UNSETTLED;
  }
}
