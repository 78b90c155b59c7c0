package org.cleave.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.engine.ContributorException;
import org.cleave.engine.Solver;

/** The option {@code --plugins}: a solver that also knows what some jars contribute. */
final class Plugins {
  private static final String OPTION = "--plugins";

  private Plugins() {}

  static void declare(Syntax syntax) {
    syntax.option(OPTION, "DIR", "Load functions and methods from the jars in a folder.");
  }

  /**
   * Looks for the services once on another core, while the arguments are read. Opening the jars for
   * that is a tenth of a tiny solve.
   */
  static void warmUp() {
    Thread thread =
        new Thread("cleave-warm-up") {
          @Override
          public void run() {
            try {
              Solver.create(Plugins.class.getClassLoader());
            } catch (ContributorException broken) {
              // The command meets the same fault, and reports it.
            }
          }
        };
    thread.setDaemon(true);
    thread.start();
  }

  static Solver solver(Arguments arguments) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (String folder : arguments.values(OPTION)) {
      for (Path jar : jarsIn(Arguments.toPath(folder))) {
        jars.add(jar.toUri().toURL());
      }
    }
    ClassLoader own = Plugins.class.getClassLoader();
    return Solver.create(jars.isEmpty() ? own : new URLClassLoader(jars.toArray(new URL[0]), own));
  }

  private static Set<Path> jarsIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new UsageException(folder + ": no such folder; " + OPTION + " takes a folder of jars");
    }
    Set<Path> jars = new TreeSet<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*.[jJ][aA][rR]")) {
      entries.forEach(jars::add);
    }
    return jars;
  }
}
