package org.cleave.check.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.cleave.check.internal.Verdict.Outcome;

/** The checker's door: {@code java -jar org.cleave.check.jar MODEL.nl PROOF}. */
public final class Verifier {
  private Verifier() {}

  /** Prints the verdict, and exits with 0 only if the proof is verified. */
  public static void main(String[] arguments) {
    Verdict verdict;
    try {
      verdict =
          arguments.length == 2
              ? verify(Path.of(arguments[0]), arguments[0], Path.of(arguments[1]))
              : Verdict.refused(Outcome.BAD_INPUT, "give two files: MODEL.nl PROOF", 0);
    } catch (InvalidPathException e) {
      verdict = Verdict.refused(Outcome.BAD_INPUT, e.getInput() + ": this is no file name", 0);
    }
    System.out.println(verdict.text());
    System.exit(verdict.outcome().exitCode);
  }

  /** Returns whether a file can be read, and starts as the text form of .nl does. */
  public static boolean startsAsTextNl(Path file) {
    try (InputStream text = Files.newInputStream(file)) {
      Words words = new Words(text);
      return words.nextLine() && words.peek() == 'g';
    } catch (IOException | UncheckedIOException | Refusal e) {
      return false;
    }
  }

  /** Checks a proof against a text .nl file, which messages call by the given name. */
  public static Verdict verify(Path model, String modelName, Path proof) {
    for (Path file : new Path[] {model, proof}) {
      if (!Files.isReadable(file) || Files.isDirectory(file)) {
        return Verdict.refused(Outcome.BAD_INPUT, file + ": there is no such file to read", 0);
      }
    }
    try (InputStream modelText = Files.newInputStream(model);
        InputStream proofText = Files.newInputStream(proof)) {
      return verify(modelText, modelName, proofText, proof.toString());
    } catch (IOException e) {
      return Verdict.refused(Outcome.BAD_INPUT, "cannot read " + e.getMessage(), 0);
    }
  }

  static Verdict verify(InputStream model, String modelName, InputStream proof, String proofName) {
    Words modelWords = new Words(model);
    Words proofWords = new Words(proof);
    Checker checker;
    try {
      checker = new Checker(proofWords, new State(new NlReader(modelWords).read()));
    } catch (Refusal | UncheckedIOException | OutOfMemoryError e) {
      return Verdict.refused(Outcome.BAD_INPUT, describe(modelName, modelWords, e), 0);
    }
    try {
      return checker.check();
    } catch (Refusal | UncheckedIOException | OutOfMemoryError | StackOverflowError e) {
      long steps = checker.steps();
      checker = null;
      return Verdict.refused(Outcome.REJECTED, describe(proofName, proofWords, e), steps);
    }
  }

  private static String describe(String file, Words words, Throwable cause) {
    String place = file + ":" + Math.max(1, words.line()) + ": ";
    if (cause instanceof UncheckedIOException) {
      return place + "the file is damaged or cut short";
    } else if (cause instanceof OutOfMemoryError) {
      return place + "the heap is full; give Java more with -Xmx";
    } else if (cause instanceof StackOverflowError) {
      return place + "definitions are nested too deeply; give Java more with -Xss";
    }
    return place + cause.getMessage();
  }
}
