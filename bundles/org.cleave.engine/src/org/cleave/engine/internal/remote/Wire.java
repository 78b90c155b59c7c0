package org.cleave.engine.internal.remote;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.cleave.engine.Options;
import org.cleave.engine.internal.catalog.Providers;
import org.cleave.engine.internal.checkpoint.Checkpoint;
import org.cleave.engine.internal.checkpoint.CheckpointFormat;
import org.cleave.engine.internal.checkpoint.FieldReader;
import org.cleave.engine.internal.checkpoint.FieldWriter;
import org.cleave.engine.internal.checkpoint.TreeState;

/**
 * Messages as bytes, in the fields of a checkpoint. Each begins with its sender's version, which
 * every version must be able to read.
 */
public final class Wire {
  /** Raise this with any change to a message. */
  private static final int PROTOCOL = 2;

  private final String version;

  public Wire(String release) {
    version = release + " (protocol " + PROTOCOL + ")";
  }

  /** Returns the wire of the Cleave that is running. */
  public static Wire ofThisVersion() {
    return new Wire(Providers.releaseOf(Wire.class));
  }

  public byte[] encode(Message message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (FieldWriter out = new FieldWriter(bytes)) {
      out.writeText(version);
      write(message, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the message, or a refusal if it is of another version or cannot be read. */
  public Message decode(byte[] bytes) {
    try (FieldReader in = new FieldReader(new ByteArrayInputStream(bytes), bytes.length)) {
      String other = in.readText();
      return other.equals(version)
          ? read(in)
          : new Message.Refusal("Cleave " + other + " cannot work with Cleave " + version);
    } catch (IOException | IllegalArgumentException e) {
      return new Message.Refusal("a message cannot be read: " + e);
    }
  }

  private static void write(Message message, FieldWriter out) throws IOException {
    if (message instanceof Message.Definition definition) {
      out.writeByte('D');
      out.writeInt(definition.search());
      definition.problem().write(out);
      out.writeDouble(definition.options().gap());
      out.writeDouble(definition.options().absoluteGap());
      out.writeArray(definition.options().cutoff().stream().toArray());
      CheckpointFormat.writeLayout(definition.layout(), out);
      writeBest(definition.best(), out);
    } else if (message instanceof Message.Job job) {
      out.writeByte('J');
      out.writeInt(job.search());
      out.writeLong(job.nanos());
      out.writeLong(job.mostNodes());
      CheckpointFormat.writeTree(job.regions(), out, () -> {});
      writeBest(job.best(), out);
    } else if (message instanceof Message.Remainder remainder) {
      out.writeByte('L');
      CheckpointFormat.writeTree(remainder.regions(), out, () -> {});
      writeBest(remainder.best(), out);
    } else if (message instanceof Message.Best best) {
      out.writeByte('B');
      writeBest(best, out);
    } else if (message instanceof Message.Ready ready) {
      out.writeByte('R');
      out.writeBoolean(ready.hasPlan());
    } else if (message instanceof Message.Refusal refusal) {
      out.writeByte('X');
      out.writeText(refusal.reason());
    }
  }

  private static Message read(FieldReader in) throws IOException {
    return switch (in.readUnsignedByte()) {
      case 'D' ->
          new Message.Definition(
              in.readInt(),
              PackedProblem.read(in),
              readOptions(in),
              CheckpointFormat.readLayout(in, Checkpoint.VERSION),
              readBest(in));
      case 'J' ->
          new Message.Job(in.readInt(), in.readLong(), in.readLong(), readTree(in), readBest(in));
      case 'L' -> new Message.Remainder(readTree(in), readBest(in));
      case 'B' -> readBest(in);
      case 'R' -> new Message.Ready(in.readBoolean());
      case 'X' -> new Message.Refusal(in.readText());
      default -> throw new IOException("its kind is unknown");
    };
  }

  private static Options readOptions(FieldReader in) throws IOException {
    Options.Builder options = Options.builder().gap(in.readDouble()).absoluteGap(in.readDouble());
    Arrays.stream(in.readDoubles()).forEach(options::cutoff);
    return options.build();
  }

  private static TreeState readTree(FieldReader in) throws IOException {
    return CheckpointFormat.readTree(in, () -> {});
  }

  private static void writeBest(Message.Best best, FieldWriter out) throws IOException {
    out.writeDouble(best.value());
    out.writeArray(best.toArray());
  }

  private static Message.Best readBest(FieldReader in) throws IOException {
    return Message.Best.of(in.readDouble(), in.readDoubles());
  }
}
