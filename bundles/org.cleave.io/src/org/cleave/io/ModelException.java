package org.cleave.io;

import org.cleave.io.internal.common.Fault;

/**
 * A model file cannot be read, or holds what Cleave does not solve. The message has the form {@code
 * file:line:column: reason}.
 */
public final class ModelException extends Exception {
  private static final long serialVersionUID = 1L;

  /** The unchecked form, in which it passed through the parsers. */
  private final Fault fault;

  ModelException(Fault fault) {
    super(fault.getMessage());
    this.fault = fault;
  }

  /** Returns the file at fault, which may be the model's data file or list of names. */
  public String file() {
    return fault.file();
  }

  /** Returns the line, counted from 1, or 0 if the fault is with the file as a whole. */
  public int line() {
    return fault.line();
  }

  /** Returns the column in characters, counted from 1, or 0 if there is no line. */
  public int column() {
    return fault.column();
  }

  /** Returns what is wrong, without the place. */
  public String reason() {
    return fault.reason();
  }
}
