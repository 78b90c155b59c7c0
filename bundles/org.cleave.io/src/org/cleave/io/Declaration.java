package org.cleave.io;

/** A name that an AMPL model declares. */
public final class Declaration {
  /** What a name stands for. Later releases may add kinds. */
  public enum Kind {
    SET,
    PARAMETER,
    VARIABLE,
    DEFINED_VARIABLE,
    OBJECTIVE,
    CONSTRAINT
  }

  private final String name;
  private final Kind kind;
  private final int offset;

  Declaration(String name, Kind kind, int offset) {
    this.name = name;
    this.kind = kind;
    this.offset = offset;
  }

  /** Returns the name, without subscripts. */
  public String name() {
    return name;
  }

  /** Returns what the name stands for. */
  public Kind kind() {
    return kind;
  }

  /** Returns where the name stands in its declaration, in characters from the start of the text. */
  public int offset() {
    return offset;
  }
}
