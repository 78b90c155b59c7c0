package org.cleave.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** The point of an earlier JSON result, as the start of a solve. Values go by variables' names. */
final class StartFile {
  static final String OPTION = "--start";

  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final Path file;
  private final Map<?, ?> point;

  /** Reads the file, so that a mistake shows before a large model is read. */
  StartFile(Path file) {
    this.file = file;
    Object json;
    try {
      json = JsonReader.read(decoded(Files.readAllBytes(file)));
    } catch (NoSuchFileException e) {
      throw new UsageException(file + ": there is no such file");
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be read: " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ":" + e.getMessage());
    }
    if (!(json instanceof Map<?, ?> result && result.get("solution") instanceof Map<?, ?> values)) {
      throw new UsageException(
          file + ": it has no \"solution\"; give the --json result of a solve that found a point");
    }
    point = values;
  }

  /** PowerShell saves a command's output as UTF-16, or as UTF-8 with a byte order mark. */
  private static String decoded(byte[] bytes) {
    boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
    Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    String text = charset.decode(ByteBuffer.wrap(bytes)).toString();
    return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
  }

  /** Returns the problem with this start. The model may have gained or lost variables since. */
  Problem applyTo(Problem problem, Terminal terminal) {
    Problem.Builder builder = problem.toBuilder();
    int matched = 0;
    for (Variable variable : problem.variables()) {
      Object given = point.get(variable.name());
      if (given instanceof Double value && Double.isFinite(value)) {
        builder.startAt(variable, value);
        matched++;
      } else if (given != null) {
        throw new UsageException(
            file + ": the value of " + variable.name() + " is not a finite number");
      }
    }
    int missing = problem.variables().size() - matched;
    if (matched == 0 && missing > 0) {
      throw new UsageException(file + ": it names no variable of this model");
    } else if (missing > 0) {
      terminal.note("warning: " + file + " has no value for " + Numbers.count(missing, "variable"));
    }
    if (matched < point.size()) {
      String strangers = Numbers.count(point.size() - matched, "variable");
      terminal.note("warning: " + file + " names " + strangers + " that the model lacks");
    }
    return builder.build();
  }
}
