package org.cleave.check.internal;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/**
 * Times the checker on a generated tree. Each node narrows three columns by rows. Each leaf proves
 * a tangent of exp, and closes by 30 rows of 10 entries and 10 of McCormick's products, with
 * weights of 17 digits. The arguments are a folder for the files, and the tree's depth.
 */
final class Throughput {
  private static final int VARIABLES = 100;
  private static final int ROWS = 50;

  private final Random random = new Random(1);
  private final Writer out;

  private Throughput(Writer out) {
    this.out = out;
  }

  public static void main(String[] arguments) throws IOException {
    Path model = Path.of(arguments[0], "tree.nl");
    Path proof = Path.of(arguments[0], "tree.proof");
    write(model, proof, Integer.parseInt(arguments[1]));
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Verdict verdict = Verifier.verify(model, "tree.nl", proof);
    double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    System.out.printf("%s%n%d steps in %.2f s%n", verdict.text(), verdict.steps(), seconds);
  }

  private static void write(Path model, Path proof, int depth) throws IOException {
    String[] rows = new String[ROWS];
    for (int i = 0; i < ROWS; i++) {
      StringBuilder row = new StringBuilder("2 3: o54 10");
      for (int k = 0; k < 10; k++) {
        row.append(" o2 n0." + (51 + 5 * k) + " v" + (2 * i + 7 * k) % VARIABLES);
      }
      rows[i] = row.toString();
    }
    Files.writeString(
        model, Texts.nl("0 0 1,".repeat(VARIABLES), 0, "o44 v0", rows).stripTrailing());
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(proof)), StandardCharsets.US_ASCII)) {
      out.write("cleave-proof 1\nbound -1000\n");
      new Throughput(out).node(depth);
      out.write("end\n");
    }
  }

  private void node(int depth) throws IOException {
    for (int k = 0; k < 3; k++) {
      int row = random.nextInt(ROWS);
      out.write("narrow x" + 2 * row + " : 1 lr" + row + "\n");
    }
    if (depth > 0) {
      out.write("split x" + depth + " <= " + (0.4 + random.nextDouble() / 5) + "\n");
      node(depth - 1);
      out.write("else\n");
      node(depth - 1);
      out.write("join\n");
      return;
    }
    double at = random.nextDouble();
    double slope = Math.exp(at);
    StringBuilder text = new StringBuilder("curve f0 x0 " + at + " : 1 x" + VARIABLES);
    text.append(" " + -slope + " x0 " + (1e-12 - slope * (1 - at)) + "\nclose : 1 o 1 f0");
    for (int k = 0; k < 40; k++) {
      text.append(' ').append(random.nextDouble());
      text.append(k < 30 ? " lr" + k : " lx" + (k - 30) + " ux" + random.nextInt(VARIABLES));
    }
    out.write(text + "\n");
  }
}
