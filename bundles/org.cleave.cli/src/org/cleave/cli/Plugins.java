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
import org.cleave.engine.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** The option {@code --plugins}: a solver that also knows what some jars contribute. */
final class Plugins {
  private static final String OPTION = "--plugins";

  /** Holds the solver without plugins. Whoever needs it while it is being loaded waits. */
  private static final class BuiltIn {
    private static @Nullable Solver solver;

    static synchronized Solver solver() {
      if (solver == null) {
        solver = Solver.create(Plugins.class.getClassLoader());
      }
      return solver;
    }
  }

  private Plugins() {}

  /** Finds the built-in services on another core, while the arguments are being parsed. */
  static void preload() {
    Thread loader = new Thread(BuiltIn::solver, "cleave-services");
    loader.setDaemon(true);
    // A failure recurs, and is reported, when a command asks for the solver.
    loader.setUncaughtExceptionHandler((thread, failure) -> {});
    loader.start();
  }

  static void declare(CommandSpec spec) {
    Arguments.declareOption(
        spec, OPTION, "DIR", "Load functions and methods from the jars in a folder.");
  }

  static Solver solver(Arguments arguments) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (String folder : arguments.values(OPTION)) {
      for (Path jar : jarsIn(Arguments.toPath(folder))) {
        jars.add(jar.toUri().toURL());
      }
    }
    if (jars.isEmpty()) {
      return BuiltIn.solver();
    }
    ClassLoader own = Plugins.class.getClassLoader();
    return Solver.create(new URLClassLoader(jars.toArray(new URL[0]), own));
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
