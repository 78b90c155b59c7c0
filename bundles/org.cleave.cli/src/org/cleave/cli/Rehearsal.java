package org.cleave.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Runs the command line briefly on some models, so that the JVM can list the classes and lambdas
 * that belong in a class-data archive. What the commands print or return does not matter.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes a scratch folder, then the models. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Main.prepareProcess();
    String exported = Path.of(arguments[0], "rehearsal.nl").toString();
    for (String model : List.of(arguments).subList(1, arguments.length)) {
      run("solve", model, "--node-limit", "15", "--time-limit", "1", "--gap", "1e-4");
      run("convert", model, exported);
      run("solve", exported, "--node-limit", "1", "--time-limit", "1", "--json");
    }
    Terminal process = Terminal.ofProcess();
    process.trapInterrupts();
    process.finish(Exit.DONE);
    for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      loadOwnClasses(jar);
    }
  }

  private static void loadOwnClasses(String path) throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(path)) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName().replace('/', '.');
        if (name.startsWith("org.cleave.") && name.endsWith(".class")) {
          String type = name.substring(0, name.lastIndexOf('.'));
          Class.forName(type, false, Rehearsal.class.getClassLoader());
        }
      }
    }
  }

  private static void run(String... arguments) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Main.run(List.of(arguments), new Terminal(nowhere, nowhere, false));
  }
}
