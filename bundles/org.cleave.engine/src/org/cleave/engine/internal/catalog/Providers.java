package org.cleave.engine.internal.catalog;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.security.CodeSource;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Names the bundle or jar of a class, in OSGi and outside it. */
public final class Providers {
  private Providers() {}

  /** Returns the bundle's symbolic name, else the jar's name, else the name of the class. */
  static String of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    if (location == null) {
      return type.getName();
    }
    File home = fileOf(location);
    try {
      Manifest manifest = manifestOf(home);
      String header = header(manifest, "Bundle-SymbolicName", "Implementation-Title");
      if (header != null) {
        return header.split(";", 2)[0].strip();
      }
      return home.isFile() ? home.getName() : type.getName();
    } catch (IOException unreadable) {
      return type.getName();
    }
  }

  /** Returns the version of a class's bundle without the time of its build, or "unknown". */
  public static String releaseOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    try {
      Manifest manifest = location == null ? null : manifestOf(fileOf(location));
      String version = header(manifest, "Bundle-Version", "Implementation-Version");
      return version == null ? "unknown" : version.replaceFirst("^(\\d+\\.\\d+\\.\\d+)\\..*", "$1");
    } catch (IOException unreadable) {
      return "unknown";
    }
  }

  /** Returns a bundle's header, or else that of the launcher's plain jars. */
  private static @Nullable String header(@Nullable Manifest manifest, String own, String plain) {
    if (manifest == null) {
      return null;
    }
    Attributes headers = manifest.getMainAttributes();
    String title = headers.getValue("Implementation-Title");
    return headers.getValue(title != null && title.startsWith("org.cleave.") ? plain : own);
  }

  private static File fileOf(URL location) {
    try {
      return new File(location.toURI());
    } catch (URISyntaxException | IllegalArgumentException notEscaped) {
      return new File(location.getPath());
    }
  }

  private static @Nullable Manifest manifestOf(File home) throws IOException {
    if (home.isDirectory()) {
      try (InputStream in = Files.newInputStream(home.toPath().resolve(JarFile.MANIFEST_NAME))) {
        return new Manifest(in);
      }
    }
    try (JarFile jar = new JarFile(home)) {
      return jar.getManifest();
    }
  }
}
