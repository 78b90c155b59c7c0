package org.cleave.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The version, which the build keeps in this bundle's manifest. */
final class Version {
  private Version() {}

  /** Returns "Cleave 1.2.3", or the name alone if the classes run without their manifest. */
  static String title() throws IOException {
    String plain = Version.class.getPackage().getImplementationVersion();
    if (plain != null) {
      return "Cleave " + shown(plain);
    }
    ClassLoader loader = Version.class.getClassLoader();
    for (URL file : Collections.list(loader.getResources(JarFile.MANIFEST_NAME))) {
      try (InputStream in = file.openStream()) {
        Attributes headers = new Manifest(in).getMainAttributes();
        if (Version.class.getPackageName().equals(headers.getValue("Bundle-SymbolicName"))) {
          return "Cleave " + shown(headers.getValue("Bundle-Version"));
        }
      }
    }
    return "Cleave";
  }

  /** Only a snapshot has OSGi's fourth part, which is the time of the build. */
  static String shown(String version) {
    String[] parts = version.split("\\.", -1);
    return parts.length > 3
        ? version.substring(0, version.lastIndexOf('.')) + "-SNAPSHOT"
        : version;
  }
}
