package org.cleave.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cleave.cli.Main;

/** A JVM on the tests' class path, whose output is kept in a file. */
final class JavaProcess implements AutoCloseable {
  private final Process process;
  private final Path log;

  JavaProcess(Path scratch, Class<?> main, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("@../../releng/cluster.options", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(
        List.of("-Xmx512m", "-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    log = Files.createTempFile(scratch, "process", ".log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  static JavaProcess worker(Path scratch, Path cluster) throws IOException {
    return new JavaProcess(
        scratch, Main.class, "worker", "--cluster", cluster.toString(), "--threads", "1");
  }

  long pid() {
    return process.pid();
  }

  int count(String text) throws IOException {
    return (int) Files.readString(log).lines().filter(line -> line.contains(text)).count();
  }

  /** Waits until so many lines hold a text. The test's own time limit ends the wait. */
  void await(String text, int times) throws IOException, InterruptedException {
    while (count(text) < times) {
      boolean ended = process.waitFor(20, TimeUnit.MILLISECONDS);
      assertFalse(ended && count(text) < times, Files.readString(log));
    }
  }

  int exitCode() throws InterruptedException {
    return process.waitFor();
  }

  void signal(String name) throws IOException, InterruptedException {
    assertEquals(
        0, new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
