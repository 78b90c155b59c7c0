package org.cleave.io.internal.mod.formula;

import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Source;

/** A stretch of a file. */
public final class Place {
  private final Source source;
  private final int start;
  private final int end;

  public Place(Source source, int start, int end) {
    this.source = source;
    this.start = start;
    this.end = end;
  }

  public Source source() {
    return source;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  public String text() {
    return source.text().substring(start, end);
  }

  public Fault fault(String reason) {
    return source.fault(start, reason);
  }
}
