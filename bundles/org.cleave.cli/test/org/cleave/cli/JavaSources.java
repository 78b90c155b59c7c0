package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Compiles code as a user of the jars would. */
final class JavaSources {
  private JavaSources() {}

  /** Returns the fenced blocks of a language on a page of the project. */
  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../..", page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  static void compile(Path folder, String className, String source) throws IOException {
    Path file = Files.writeString(folder.resolve(className + ".java"), source);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String path = System.getProperty("java.class.path");
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, messages, "-proc:none", "-encoding", "UTF-8", "-cp", path, "" + file);
    assertEquals(0, code, messages.toString(StandardCharsets.UTF_8));
  }
}
