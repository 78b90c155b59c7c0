package org.cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the samples of docs/java-api.md as one program, and compares what the page says it prints.
 */
class JavaApiPageTest {
  private static final String PAGE = "docs/java-api.md";

  @Test
  void theSamplesPrintWhatThePageShows(@TempDir Path folder) throws Exception {
    Map<Boolean, String> code =
        JavaSources.blocks(PAGE, "java").stream()
            .flatMap(String::lines)
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    JavaSources.compile(
        folder,
        "Page",
        "%s\npublic class Page { public static void run() throws Exception {\n%s\n}}"
            .formatted(code.get(true), code.get(false)));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    Locale locale = Locale.getDefault();
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      Locale.setDefault(Locale.ROOT);
      loader.loadClass("Page").getMethod("run").invoke(null);
    } finally {
      System.setOut(console);
      Locale.setDefault(locale);
    }
    assertEquals(
        String.join("", JavaSources.blocks(PAGE, "text")).lines().toList(),
        printed.toString(StandardCharsets.UTF_8).lines().toList());
  }
}
