package org.cleave.check.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the manual's example in a JVM that has nothing but the checker. */
class ProofsPageTest {
  @Test
  void theExampleIsVerifiedAsPrinted(@TempDir Path folder)
      throws IOException, InterruptedException, URISyntaxException {
    String page = Files.readString(Path.of("../../docs/proofs.md"));
    Path classes =
        Path.of(Verifier.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classes.toString(),
                Verifier.class.getName(),
                Files.writeString(folder.resolve("model.nl"), block(page, "g3")).toString(),
                Files.writeString(folder.resolve("proof"), block(page, "cleave-proof")).toString())
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(block(page, "verified:").lines().toList(), printed.lines().toList());
    assertEquals(0, process.waitFor());
  }

  private static String block(String page, String start) {
    int from = page.indexOf("```\n" + start);
    assertTrue(from >= 0, start);
    return page.substring(from + 4, page.indexOf("```", from + 4));
  }
}
