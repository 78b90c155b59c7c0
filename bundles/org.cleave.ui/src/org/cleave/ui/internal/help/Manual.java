package org.cleave.ui.internal.help;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;

/** The pages of the manual, which the build takes from the project's docs. */
final class Manual {
  /** The pages that a modeller needs first. The others follow by name. */
  private static final List<String> FIRST =
      List.of(
          "eclipse.md", "model-language.md", "guarantees.md", "file-formats.md", "command-line.md");

  private Manual() {}

  /** Reads all the pages, by their files' names. */
  static Map<String, ManualPage> read() {
    Enumeration<URL> entries = CleavePlugin.get().getBundle().findEntries("docs", "*.md", false);
    Map<String, ManualPage> byName = new TreeMap<>();
    for (URL entry : entries == null ? List.<URL>of() : Collections.list(entries)) {
      try (InputStream content = entry.openStream()) {
        String markdown = new String(content.readAllBytes(), StandardCharsets.UTF_8);
        byName.put(IPath.forPosix(entry.getPath()).lastSegment(), ManualPage.of(markdown));
      } catch (IOException e) {
        ILog.of(Manual.class).error("Cannot read " + entry, e);
      }
    }
    Map<String, ManualPage> pages = new LinkedHashMap<>();
    FIRST.stream().filter(byName::containsKey).forEach(name -> pages.put(name, byName.get(name)));
    pages.putAll(byName);
    return pages;
  }
}
