package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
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
