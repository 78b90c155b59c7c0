package org.cleave.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Runs the command line briefly on some models, so that the JVM can list the classes and lambdas
 * that belong in a class-data archive. What the commands print or return does not matter.
 */
public final class Rehearsal {
  private static final String CUBE = "set I := 1..12; var x{I} in [0.1, 1];";
  private static final String PRODUCTS =
      "minimize f: sum{i in I, j in I} sin(i * j) * x[i] * x[j];";
  private static final String ROWS = "e: sum{i in I} x[i] = 4; r: sum{i in I} i * x[i] <= 25;";

  private static final String CHOICES =
      """
      set I := 1..14; var y{I} binary; var x{I} in [0, 9]; var n{1..2} integer in [0, 40];
      on{i in I}: x[i] <= 20 * y[i]; need: sum{i in I} x[i] >= 31.5;
      split{k in 1..2}: sum{i in I} (9 + (k * 31 + k * i * i * 7) mod 53) * y[i] + 3 * n[k] = 230;
      near{i in 1..5}: y[i] + y[i mod 5 + 1] <= 1;
      """;
  private static final String CHARGES = "minimize f: n[1] + n[2] + sum{i in I} (y[i] + x[i] / i)";

  /** Equal bins have symmetry, and so many rows get a sparse basis and its presolve. */
  private static final String BINS =
      """
      set I := 1..36; set B := 1..7; var y{B} binary; var x{I, B} binary; var over >= 0;
      minimize f: over + sum{b in B} y[b]; once{i in I}: sum{b in B} x[i,b] = 1;
      used{i in I, b in B}: 2 * x[i,b] <= y[b] + x[i mod 36 + 1,b] + over;
      room{b in B}: sum{i in I} (9 + i * i * 7 mod 53) * x[i,b] <= 190 * y[b];
      """;

  /** Common kinds of model, whose code the examples do not reach. */
  private static final List<String> KINDS =
      List.of(
          BINS,
          CHOICES + CHARGES + ";",
          CHOICES + CHARGES + " + sum{i in I} x[i]^2 + x[1] * x[2] * x[3];",
          CUBE + PRODUCTS,
          CUBE + PRODUCTS + ROWS,
          CUBE + "minimize f: sum{i in I} i * x[i] - 9 * (x[1] - x[2])^2 + x[3] * x[4];" + ROWS,
          CUBE + "minimize f: sum{i in I} x[i] * log(x[i] / (x[1] + x[2])) + cos(x[1])^3;" + ROWS,
          CUBE
              + "minimize f: x[2] - x[1]; o: x[1] <= x[2]; c: x[1] * (x[2] + x[3]) <= x[2] * x[3];",
          CUBE + "minimize f: sum{i in I} x[i]^2; p: x[1] * x[2] * x[3] >= 0.1; let x[1] := 1;",
          "var x := 1; var y := 2; minimize f: x + y - log(x) - sqrt(y); a: x >= 0.5; b: 1 <= y <= 9;",
          "var x; var y; minimize f: (x + y)^2 + 100 * (y - x^2)^2 + x * y + exp(-x);");

  private Rehearsal() {}

  /** Takes a scratch folder, then the models. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    String exported = Path.of(arguments[0], "rehearsal.nl").toString();
    List<String> models = new ArrayList<>(List.of(arguments).subList(1, arguments.length));
    for (String text : KINDS) {
      models.add(Files.writeString(Path.of(arguments[0], models.size() + ".mod"), text).toString());
    }
    for (String model : models) {
      run("solve", model, "--node-limit", "15", "--time-limit", "1", "--gap", "1e-4");
      run("convert", model, exported);
      run("solve", exported, "--node-limit", "1", "--time-limit", "1", "--json");
    }
    String proof = Path.of(arguments[0], "rehearsal.proof").toString();
    for (String model : models.subList(arguments.length - 1, models.size())) {
      run("convert", model, exported);
      run("solve", exported, "--gap", "0.01", "--time-limit", "0.3", "--proof", proof);
      run("verify", exported, proof, "--json");
    }
    String matrix = Path.of(arguments[0], "rehearsal.mps.gz").toString();
    run("convert", models.get(arguments.length - 1), matrix);
    run("solve", matrix, "--node-limit", "99", "--time-limit", "1");
    run(exported, AmplKeywords.FLAG, "node_limit=1", "time_limit=1");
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
