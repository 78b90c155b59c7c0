package org.cleave.engine.internal.checkpoint;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link FieldWriter} wrote. No array may claim more room than the whole input. */
public final class FieldReader extends DataInputStream {
  private final long size;

  public FieldReader(InputStream in, long size) {
    super(in);
    this.size = size;
  }

  public String readText() throws IOException {
    return new String(readBytes(), StandardCharsets.UTF_8);
  }

  public List<String> readTexts() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = readCount(); left > 0; left--) {
      texts.add(readText());
    }
    return texts;
  }

  public byte[] readBytes() throws IOException {
    return readElements(1);
  }

  public int[] readInts() throws IOException {
    byte[] bytes = readElements(Integer.BYTES);
    int[] numbers = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).asIntBuffer().get(numbers);
    return numbers;
  }

  public double[] readDoubles() throws IOException {
    byte[] bytes = readElements(Double.BYTES);
    double[] numbers = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
    return numbers;
  }

  public int readCount() throws IOException {
    return readCount(1);
  }

  private int readCount(int width) throws IOException {
    int count = readInt();
    if (count < 0 || (long) count * width > Math.min(size, Integer.MAX_VALUE)) {
      throw new IOException("a count exceeds the size of the file");
    }
    return count;
  }

  private byte[] readElements(int width) throws IOException {
    byte[] bytes = new byte[readCount(width) * width];
    readFully(bytes);
    return bytes;
  }
}
