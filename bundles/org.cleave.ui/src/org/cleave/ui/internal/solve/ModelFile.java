package org.cleave.ui.internal.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.io.ModelReader;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Token;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.widgets.FileChoice;

/**
 * A model on disk, with its data file if it has one.
 *
 * @param data the {@code .dat} file of an AMPL model
 */
public record ModelFile(Path path, Optional<Path> data) {
  private static final Pattern MOD_SUFFIX = Pattern.compile("(?i)\\.mod(\\.gz)?$");
  private static final Pattern AMPL_SUFFIX = Pattern.compile("(?i)\\.(mod|run)(\\.gz)?$");

  /** The search for a data file's model looks into no more of its neighbours than this. */
  private static final int MAX_CANDIDATES = 20;

  /** Returns a model, with the data file of the same name if there is one beside it. */
  public static ModelFile at(Path path) {
    return new ModelFile(path, dataBeside(path).filter(Files::isRegularFile));
  }

  /**
   * Finds a data file's model in its folder: the one of the same name, or else the one that
   * declares most of what it gives.
   */
  public static Optional<ModelFile> takingData(Path data) {
    Path namesake = FileChoice.beside(data, "mod");
    Optional<Path> model = Files.isRegularFile(namesake) ? Optional.of(namesake) : bestFit(data);
    return model.map(path -> new ModelFile(path, Optional.of(data)));
  }

  /** Returns where the data of an AMPL model is looked for. */
  public static Optional<Path> dataBeside(Path model) {
    return MOD_SUFFIX.matcher(name(model)).find()
        ? Optional.of(FileChoice.beside(model, "dat"))
        : Optional.empty();
  }

  /** Returns whether a file is written in AMPL, as a model or as data. */
  public static boolean isAmplText(Path file) {
    return FileText.isData(file) || AMPL_SUFFIX.matcher(name(file)).find();
  }

  /** Returns whether a file is for programs only, and no text to edit. */
  public static boolean isEncoded(Path file) {
    return name(file).matches("(?i).*\\.(nl|gz)");
  }

  public boolean isAmpl() {
    return isAmplText(path);
  }

  /** Returns the file's own name. */
  public String name() {
    return name(path);
  }

  /** Names the model and its data. */
  public String label() {
    return name() + data.map(file -> " with " + name(file)).orElse("");
  }

  /** Returns a reader that knows the data and the functions which are contributed now. */
  public ModelReader reader() {
    ModelReader reader =
        ModelReader.create().withFunctions(CleavePlugin.get().solver().mathFunctions());
    return data.map(reader::withData).orElse(reader);
  }

  /** Returns an AMPL model's files as the editors have them, with a given text for one. */
  public ModelText text(Path edited, String text) {
    return new ModelText(
        path,
        data.orElse(null),
        file -> file.equals(edited) ? text : OpenFiles.text(file).orElse(null));
  }

  private static Optional<Path> bestFit(Path data) {
    List<String> given =
        textOf(data).files().get(0).statements().stream()
            .flatMap(statement -> statement.names().stream().map(Token::text))
            .toList();
    try (Stream<Path> files = Files.list(data.resolveSibling(""))) {
      return files
          .filter(file -> MOD_SUFFIX.matcher(name(file)).find())
          .sorted(
              Comparator.comparingInt((Path file) -> -sharedStart(file, data))
                  .thenComparing(file -> file))
          .limit(MAX_CANDIDATES)
          .map(file -> Map.entry(file, declaredAmong(file, given)))
          .filter(fit -> 2 * fit.getValue() >= given.size() && fit.getValue() > 0)
          .max(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey);
    } catch (IOException | UncheckedIOException unlisted) {
      return Optional.empty();
    }
  }

  private static int sharedStart(Path one, Path other) {
    return Arrays.mismatch(name(one).toCharArray(), name(other).toCharArray());
  }

  private static long declaredAmong(Path model, List<String> names) {
    return names.stream().filter(textOf(model).declarations()::containsKey).count();
  }

  private static ModelText textOf(Path file) {
    return new ModelText(file, null, part -> OpenFiles.text(part).orElse(null));
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
