package org.cleave.engine.internal.checkpoint;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Region;

/** The body of a version-1 checkpoint, field by field as docs/checkpoints.md lists it. */
final class CheckpointFormat {
  private final DataInputStream in;
  private final long fileSize;

  private CheckpointFormat(DataInputStream in, long fileSize) {
    this.in = in;
    this.fileSize = fileSize;
  }

  static void write(Checkpoint checkpoint, DataOutputStream out, Budget budget) throws IOException {
    writeText(checkpoint.problem(), out);
    writeText(checkpoint.method(), out);
    writeText(checkpoint.plan(), out);
    out.writeDouble(checkpoint.gap());
    out.writeDouble(checkpoint.absoluteGap());
    out.writeDouble(checkpoint.value());
    writeNumbers(checkpoint.best().orElse(new double[0]), out);
    TreeState tree = checkpoint.tree();
    out.writeLong(tree.nodes());
    out.writeDouble(tree.bound());
    out.writeDouble(tree.closedBound());
    out.writeDouble(tree.stuckBound());
    writeText(tree.advice(), out);
    out.writeInt(tree.open().size());
    for (Node node : tree.open()) {
      budget.check();
      out.writeLong(node.id());
      out.writeLong(node.parent());
      out.writeDouble(node.bound());
      writeNumbers(node.region().lower(), out);
      writeNumbers(node.region().upper(), out);
      writeNumbers(node.region().numbers(), out);
      writeBytes(node.region().bytes(), out);
    }
  }

  static Checkpoint read(DataInputStream in, long fileSize, Budget budget) throws IOException {
    return new CheckpointFormat(in, fileSize).checkpoint(budget);
  }

  private Checkpoint checkpoint(Budget budget) throws IOException {
    String problem = text();
    String method = text();
    String plan = text();
    double gap = in.readDouble();
    double absoluteGap = in.readDouble();
    double value = in.readDouble();
    double[] point = numbers();
    Optional<double[]> best = Double.isFinite(value) ? Optional.of(point) : Optional.empty();
    return new Checkpoint(problem, method, plan, gap, absoluteGap, best, value, tree(budget));
  }

  private TreeState tree(Budget budget) throws IOException {
    long nodes = in.readLong();
    double wholeBound = in.readDouble();
    double closedBound = in.readDouble();
    double stuckBound = in.readDouble();
    String advice = text();
    List<Node> open = new ArrayList<>();
    for (int left = count(1); left > 0; left--) {
      budget.check();
      long id = in.readLong();
      long parent = in.readLong();
      double bound = in.readDouble();
      Region region = Region.box(numbers(), numbers()).withBound(bound);
      open.add(new Node(id, parent, region.withNumbers(numbers()).withBytes(bytes(1))));
    }
    return new TreeState(nodes, wholeBound, closedBound, stuckBound, advice, open);
  }

  private static void writeText(String text, DataOutputStream out) throws IOException {
    writeBytes(text.getBytes(StandardCharsets.UTF_8), out);
  }

  private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static void writeNumbers(double[] numbers, DataOutputStream out) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * numbers.length);
    buffer.asDoubleBuffer().put(numbers);
    out.writeInt(numbers.length);
    out.write(buffer.array());
  }

  private String text() throws IOException {
    return new String(bytes(1), StandardCharsets.UTF_8);
  }

  private double[] numbers() throws IOException {
    byte[] bytes = bytes(Double.BYTES);
    double[] numbers = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
    return numbers;
  }

  private byte[] bytes(int width) throws IOException {
    byte[] bytes = new byte[count(width) * width];
    in.readFully(bytes);
    return bytes;
  }

  private int count(int width) throws IOException {
    int count = in.readInt();
    if (count < 0 || (long) count * width > Math.min(fileSize, Integer.MAX_VALUE)) {
      throw new IOException("a count exceeds the size of the file");
    }
    return count;
  }
}
