package org.cleave.model.internal.file;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A file is replaced whole, or not at all. */
class ReplacementTest {
  @TempDir Path folder;

  @Test
  void withoutACommitOnlyTheEarlierFileIsLeft() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "earlier");
    try (Replacement next = Replacement.ofLog(file)) {
      next.stream().write('x');
    }
    assertEquals("earlier", Files.readString(file));
    assertArrayEquals(new String[] {"a"}, folder.toFile().list());
  }

  @Test
  void aNewLogCanBeFollowed() throws IOException {
    Path file = folder.resolve("a");
    try (Replacement next = Replacement.ofLog(file)) {
      next.stream().write('x');
      assertEquals("x", Files.readString(file));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkAndThePermissionsStay() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "earlier");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("b"), file);
    Replacement.write(link, "later");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("later", Files.readString(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }
}
