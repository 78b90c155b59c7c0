package org.cleave.engine.internal.checkpoint;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes the types of field that docs/checkpoints.md lists. */
public final class FieldWriter extends DataOutputStream {
  public FieldWriter(OutputStream out) {
    super(out);
  }

  public void writeText(String text) throws IOException {
    writeArray(text.getBytes(StandardCharsets.UTF_8));
  }

  public void writeTexts(List<String> texts) throws IOException {
    writeInt(texts.size());
    for (String text : texts) {
      writeText(text);
    }
  }

  public void writeArray(byte[] bytes) throws IOException {
    writeInt(bytes.length);
    write(bytes);
  }

  public void writeArray(int[] numbers) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * numbers.length);
    buffer.asIntBuffer().put(numbers);
    writeInt(numbers.length);
    write(buffer.array());
  }

  public void writeArray(double[] numbers) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * numbers.length);
    buffer.asDoubleBuffer().put(numbers);
    writeInt(numbers.length);
    write(buffer.array());
  }
}
