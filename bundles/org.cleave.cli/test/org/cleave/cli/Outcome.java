package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a command printed and returned. */
record Outcome(int code, String out, String err) {
  static Outcome of(String... arguments) {
    return of(List.of(arguments));
  }

  static Outcome of(List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(arguments, new Terminal(out, err, false));
    return new Outcome(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Writes a model into a folder, and solves it quietly with one thread. */
  static Outcome ofSolving(Path folder, String model, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("m.mod"), model);
    List<String> call =
        new ArrayList<>(List.of("solve", file.toString(), "--quiet", "--threads=1"));
    call.addAll(List.of(options));
    return of(call);
  }

  /** Returns the text of the first JSON member with this name. */
  String field(String name) {
    Matcher member = Pattern.compile("\"" + name + "\": \"?([^,\"}]*)").matcher(out);
    assertTrue(member.find(), toString());
    return member.group(1);
  }

  double number(String name) {
    return Double.parseDouble(field(name));
  }
}
