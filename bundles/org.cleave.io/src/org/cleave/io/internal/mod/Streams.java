package org.cleave.io.internal.mod;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.internal.file.Replacement;
import org.jspecify.annotations.Nullable;

/** The files that a script has open, and its standard input and output. */
final class Streams {
  /** What follows &gt; or &gt;&gt;. The two differ only for a file that is not open yet. */
  record Destination(Formula name, boolean appends) {
    /** Parses one if it comes next. */
    static @Nullable Destination parse(Lexer in, FormulaParser formulas) {
      boolean appends = in.is(">>");
      return in.accept(">") || in.accept(">>")
          ? new Destination(formulas.wordOrFormula("the name of a file", ";"), appends)
          : null;
    }
  }

  /** Bare values, as far as they have been read. */
  record Input(Lexer in, DataTokens tokens) {}

  /** The names by which scripts throw output away. */
  private static final List<String> NOWHERE = List.of("/dev/null", "NUL", "nul");

  private static final String STANDARD = "-";

  private final Script script;
  private final Map<Path, Writer> writers = new HashMap<>();
  private final Map<Path, Input> readers = new HashMap<>();
  private @Nullable Input lineOfInput;

  Streams(Script script) {
    this.script = script;
  }

  /** Writes at once, so that a script that is stopped has lost nothing. */
  void write(@Nullable Destination destination, String text, Scope scope) {
    String name = destination == null ? STANDARD : Tuple.text(destination.name().item(scope));
    if (destination == null || name.equals(STANDARD)) {
      Objects.requireNonNull(script.host).print(text);
    } else if (!NOWHERE.contains(name)) {
      Place place = destination.name().place();
      try {
        writerOf(name, destination.appends(), place).append(text).flush();
      } catch (IOException e) {
        String reason = Source.quote(name) + " cannot be written: " + Replacement.reasonOf(e);
        throw new UncheckedIOException(place.fault(reason).getMessage(), e);
      }
    }
  }

  private Writer writerOf(String name, boolean appends, Place place) throws IOException {
    Path file = script.folder.locate(name, place);
    Writer writer = writers.get(file);
    if (writer == null) {
      StandardOpenOption start =
          appends ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
      writer =
          Files.newBufferedWriter(
              script.folder.toWrite(name, place, false),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              start);
      writers.put(file, writer);
    }
    return writer;
  }

  /** Returns the tokens of a file or of standard input, from where the last reading left off. */
  Input input(String name, Place place) {
    if (name.equals(STANDARD)) {
      while (lineOfInput == null || lineOfInput.in().kind() == Lexer.Kind.END) {
        lineOfInput =
            dataOf(
                Source.of("standard input", nextLine(place), script.model.evaluation().reading()));
      }
      return lineOfInput;
    }
    return readers.computeIfAbsent(
        script.folder.locate(name, place), file -> dataOf(script.load(name, place)));
  }

  private String nextLine(Place place) {
    if (script.host == null) {
      throw place.fault("only 'cleave run' reads standard input; name a file after '<'");
    }
    try {
      String line = script.host.readLine();
      if (line == null) {
        throw place.fault("standard input has ended before all of these values");
      }
      return line;
    } catch (IOException e) {
      throw place.fault("standard input cannot be read: " + e.getMessage());
    }
  }

  private Input dataOf(Source source) {
    Lexer lexer = new Lexer(source, script.model.evaluation().reading());
    lexer.readData(true);
    return new Input(lexer, new DataTokens(lexer));
  }

  void close(Formula name, Scope scope) {
    close(script.folder.locate(Tuple.text(name.item(scope)), name.place()));
  }

  void closeAll() {
    readers.clear();
    List.copyOf(writers.keySet()).forEach(this::close);
  }

  private void close(Path file) {
    readers.remove(file);
    Writer writer = writers.remove(file);
    try {
      if (writer != null) {
        writer.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          file + ": it cannot be written: " + Replacement.reasonOf(e), e);
    }
  }
}
