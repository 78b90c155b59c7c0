package org.cleave.io.internal.common;

/** What is wrong with a file, and where. The public API turns it into a checked exception. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final int line;
  private final int column;
  private final String reason;

  /** A fault of the file as a whole. */
  public Fault(String file, String reason) {
    this(file, 0, 0, reason);
  }

  Fault(String file, int line, int column, String reason) {
    super(file + (line == 0 ? "" : ":" + line + ":" + column) + ": " + reason);
    this.file = file;
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  public String file() {
    return file;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public String reason() {
    return reason;
  }
}
