package org.cleave.core.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** The example bundles, from the jars that the build made. */
enum Example {
  CLIENT("example.client"),
  CONTRIBUTION("example.contribution");

  private final String property;

  Example(String property) {
    this.property = property;
  }

  String symbolicName() {
    return "org.cleave." + property;
  }

  Bundle start() throws IOException, BundleException {
    return start(UnaryOperator.identity());
  }

  Bundle start(UnaryOperator<String> editPluginXml) throws IOException, BundleException {
    Bundle bundle = Equinox.context().installBundle(symbolicName(), jar(editPluginXml));
    bundle.start();
    return bundle;
  }

  void uninstall() throws BundleException {
    Bundle bundle = Equinox.context().getBundle(symbolicName());
    if (bundle != null) {
      bundle.uninstall();
    }
  }

  InputStream jar(UnaryOperator<String> editPluginXml) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var in = new ZipInputStream(Files.newInputStream(Path.of(System.getProperty(property))));
        var out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        byte[] content = in.readAllBytes();
        if (entry.getName().equals("plugin.xml")) {
          content = editPluginXml.apply(new String(content, UTF_8)).getBytes(UTF_8);
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(content);
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }
}
