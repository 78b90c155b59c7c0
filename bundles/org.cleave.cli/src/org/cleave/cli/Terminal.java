package org.cleave.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** Where a command runs: its streams, its clock, and Ctrl-C. */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive;
  private final long start = System.nanoTime();
  private final CountDownLatch finished = new CountDownLatch(1);
  private boolean ownsProcess;
  private boolean lineIsLive;
  private volatile boolean interrupted;
  private volatile int exitCode;

  /** Makes one that writes UTF-8. If it is interactive, progress is one line that is redrawn. */
  public Terminal(OutputStream out, OutputStream err, boolean interactive) {
    this.out = new PrintStream(new BufferedOutputStream(out), false, StandardCharsets.UTF_8);
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.interactive = interactive;
  }

  /** Java cannot see whether standard error is a terminal, so the launcher says. */
  static Terminal ofProcess() {
    Terminal terminal =
        new Terminal(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("cleave.terminal"));
    terminal.ownsProcess = true;
    // What a contributed function prints must not get into the JSON.
    System.setOut(terminal.err);
    return terminal;
  }

  PrintStream out() {
    return out;
  }

  PrintStream err() {
    return err;
  }

  boolean isInteractive() {
    return interactive;
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** Writes a line to standard error, in place of any live line. */
  synchronized void note(String line) {
    eraseLiveLine();
    err.println(line);
  }

  synchronized void showLive(String line) {
    err.print(ERASE_LINE + line);
    err.flush();
    lineIsLive = true;
  }

  synchronized void eraseLiveLine() {
    if (lineIsLive) {
      err.print(ERASE_LINE);
      err.flush();
      lineIsLive = false;
    }
  }

  int fail(int code, @Nullable String message) {
    out.flush();
    note(String.valueOf(message));
    return code;
  }

  /** From now on Ctrl-C and SIGTERM set {@link #isInterrupted}, and let the command finish. */
  void trapInterrupts() {
    if (ownsProcess) {
      Runtime.getRuntime().addShutdownHook(new Thread(this::letCommandFinish, "cleave-interrupt"));
    }
  }

  boolean isInterrupted() {
    return interrupted;
  }

  void finish(int code) {
    out.flush();
    exitCode = code;
    finished.countDown();
  }

  private void letCommandFinish() {
    if (finished.getCount() == 0) {
      return;
    }
    interrupted = true;
    try {
      finished.await();
      Runtime.getRuntime().halt(exitCode);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
