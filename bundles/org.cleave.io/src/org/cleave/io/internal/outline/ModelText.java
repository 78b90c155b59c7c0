package org.cleave.io.internal.outline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.Keywords;
import org.jspecify.annotations.Nullable;

/** The files that make up an AMPL model: its own, those that it includes, and its data. */
public final class ModelText {
  /** A statement that brings in a name, and the file that it is in. */
  public record Declaration(FileText in, Statement statement) {}

  /** The reader includes no file from outside it. */
  private final Path folder;

  private final FileText model;
  private final @Nullable Path data;
  private final Map<Path, FileText> files = new LinkedHashMap<>();
  private final Map<String, Declaration> declarations = new LinkedHashMap<>();

  /**
   * Loads the files. One that cannot be read counts as empty here; the reader reports it.
   *
   * @param edited gives the text of a file that is open in an editor, and otherwise null
   */
  public ModelText(Path model, @Nullable Path data, Function<Path, @Nullable String> edited) {
    folder = model.toAbsolutePath().normalize().resolveSibling("");
    this.model = load(model, edited);
    this.data = data == null ? null : load(data, edited).file();
  }

  /** Returns the same model with more files, such as other data for it. */
  public ModelText with(List<Path> more, Function<Path, @Nullable String> edited) {
    ModelText all =
        new ModelText(model.file(), data, path -> file(path).map(FileText::text).orElse(null));
    more.forEach(path -> all.load(path, edited));
    return all;
  }

  /** Returns the words of the language's statements and operators, sorted. */
  public static List<String> keywords() {
    return Keywords.all();
  }

  /** Returns the model's own file first. */
  public List<FileText> files() {
    return List.copyOf(files.values());
  }

  public Optional<FileText> file(Path path) {
    return Optional.ofNullable(files.get(path.toAbsolutePath().normalize()));
  }

  /** Returns the declarations by name, in order. */
  public Map<String, Declaration> declarations() {
    return Collections.unmodifiableMap(declarations);
  }

  /** Returns the declaration of a name such as x, or of a member such as x[1]. */
  public Optional<Declaration> declarationOf(String name) {
    int bracket = name.indexOf('[');
    return Optional.ofNullable(declarations.get(bracket < 0 ? name : name.substring(0, bracket)));
  }

  /** Returns whether a mention stands for a dummy index or for something that is declared. */
  public boolean knows(Mention mention) {
    return mention.dummy() != null || declarations.containsKey(mention.name());
  }

  /** Returns each place that means the same as a mention in one of the files. */
  public Map<FileText, List<Token>> occurrences(FileText in, Mention mention) {
    Map<FileText, List<Token>> found = new LinkedHashMap<>();
    for (FileText file : mention.dummy() == null ? files() : List.of(in)) {
      found.put(file, file.occurrences(mention));
    }
    found.values().removeIf(List::isEmpty);
    return found;
  }

  /** Says why a mention cannot be given a new name, if it cannot. */
  public Optional<String> objectionTo(String name, FileText in, Mention mention) {
    Token token = Token.next(name, 0);
    if (token == null || !token.isName() || !token.is(name)) {
      return Optional.of("A name is a letter or _, followed by letters, digits and _.");
    } else if (keywords().contains(name)) {
      return Optional.of(name + " is a word of the language.");
    }
    boolean isTaken =
        mention.dummy() == null
            ? files().stream().anyMatch(file -> file.mentions(name))
            : declarations.containsKey(name)
                || in.statementAt(mention.token().start()).stream()
                    .flatMap(statement -> statement.tokens().stream())
                    .anyMatch(other -> other.is(name));
    return isTaken ? Optional.of(name + " is in use.") : Optional.empty();
  }

  FileText model() {
    return model;
  }

  @Nullable Path data() {
    return data;
  }

  private FileText load(Path path, Function<Path, @Nullable String> edited) {
    Path key = path.toAbsolutePath().normalize();
    FileText known = files.get(key);
    if (known != null) {
      return known;
    }
    String text = edited.apply(key);
    FileText file = new FileText(key, text != null ? text : saved(key).orElse(""));
    files.put(key, file);
    for (Statement statement : file.statements()) {
      if (statement.kind().declares()) {
        declarations.putIfAbsent(statement.name().text(), new Declaration(file, statement));
      } else if (statement.kind() == Statement.Kind.INCLUDE) {
        file.included(statement)
            .filter(to -> to.startsWith(folder) && Files.isRegularFile(to))
            .ifPresent(to -> load(to, edited));
      }
    }
    return file;
  }

  /** Returns the text of a file on disk as the reader decodes it, if it can be read. */
  public static Optional<String> saved(Path file) {
    try {
      return Optional.of(Source.load(file, new Reading(null, null, null)).typed());
    } catch (Fault unreadable) {
      return Optional.empty();
    }
  }
}
