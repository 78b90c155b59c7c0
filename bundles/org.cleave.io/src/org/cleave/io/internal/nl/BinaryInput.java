package org.cleave.io.internal.nl;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.cleave.io.internal.common.Fault;

/** The binary form: one-byte keys, four-byte integers and eight-byte reals, with no separators. */
final class BinaryInput implements NlInput {
  private final String file;
  private final ByteBuffer bytes;
  private int recordStart;

  BinaryInput(String file, ByteBuffer bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  @Override
  public boolean atEnd() {
    return !bytes.hasRemaining();
  }

  @Override
  public void record() {
    recordStart = bytes.position();
  }

  @Override
  public char key() {
    record();
    return (char) (next(1).get() & 0xFF);
  }

  @Override
  public int integer() {
    return next(Integer.BYTES).getInt();
  }

  @Override
  public int shortInteger() {
    return next(Short.BYTES).getShort();
  }

  @Override
  public double real() {
    double value = advice();
    if (Double.isNaN(value)) {
      throw fault("expected a number but found NaN");
    }
    return value;
  }

  @Override
  public double advice() {
    return next(Double.BYTES).getDouble();
  }

  @Override
  public String name() {
    byte[] name = new byte[count()];
    next(name.length).get(name);
    return new String(name, StandardCharsets.UTF_8);
  }

  private ByteBuffer next(int length) {
    if (bytes.remaining() < length) {
      throw cutShort("the rest of its last segment");
    }
    return bytes;
  }

  @Override
  public int position() {
    return bytes.position();
  }

  @Override
  public void seek(int position) {
    bytes.position(position);
  }

  @Override
  public int size() {
    return bytes.limit();
  }

  @Override
  public Fault fault(String reason) {
    return new Fault(file, "at byte " + recordStart + ": " + reason);
  }

  @Override
  public Fault cutShort(String missing) {
    return new Fault(file, "the file ends without " + missing + "; is it cut short?");
  }
}
