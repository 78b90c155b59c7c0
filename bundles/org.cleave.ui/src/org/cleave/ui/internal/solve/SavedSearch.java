package org.cleave.ui.internal.solve;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.cleave.engine.Options;
import org.cleave.engine.Status;
import org.cleave.report.internal.run.Sample;
import org.cleave.report.internal.text.Figure;

/**
 * All that a stopped search needs to go on, in a folder of its own: its files' texts, its options,
 * and its checkpoint, unless the user has chosen another place for that.
 *
 * @param options they name the checkpoint
 * @param status how it stopped, in words
 */
record SavedSearch(
    Path folder,
    ModelFile model,
    Options options,
    Inputs inputs,
    String label,
    ZonedDateTime date,
    String status,
    Sample state) {
  private static final String DESCRIPTION = "search.properties";

  /** Returns where a search keeps its checkpoint if it was given no file. */
  static Path checkpointIn(Path folder) {
    return folder.resolve("search.checkpoint");
  }

  /** Returns the search in a folder, unless its description is missing or damaged. */
  static Optional<SavedSearch> read(Path folder) {
    Properties facts = new Properties();
    try (InputStream in = Files.newInputStream(folder.resolve(DESCRIPTION))) {
      facts.load(in);
      return Optional.of(
          new SavedSearch(
              folder,
              new ModelFile(path(facts, "model").orElseThrow(), path(facts, "data")),
              options(facts, folder),
              inputs(facts),
              facts.getProperty("label", ""),
              ZonedDateTime.parse(facts.getProperty("date", "")),
              facts.getProperty("status", ""),
              new Sample(
                  (long) number(facts, "nodes"),
                  (long) number(facts, "open"),
                  number(facts, "seconds"),
                  number(facts, "objective"),
                  number(facts, "bound"),
                  number(facts, "gap"))));
    } catch (IOException
        | IllegalArgumentException
        | DateTimeException
        | NoSuchElementException damaged) {
      return Optional.empty();
    }
  }

  SavedSearch withLabel(String words) {
    return new SavedSearch(folder, model, options, inputs, words, date, status, state);
  }

  /**
   * Returns its options with some changed. Its target, which may be what stopped it, is left out.
   */
  Options optionsToGoOn(Map<Setting, String> changes) {
    Options.Builder next = Options.builder();
    for (Setting setting : Setting.values()) {
      boolean isMet = setting == Setting.TARGET && status.equals(Figure.word(Status.TARGET));
      setting.apply(changes.getOrDefault(setting, isMet ? "" : setting.textIn(options)), next);
    }
    options.checkpoint().ifPresent(next::checkpoint);
    options.checkpoint().filter(Files::exists).ifPresent(next::resume);
    options.cluster().ifPresent(next::cluster);
    return next.build();
  }

  /** Writes its description, which replaces an earlier one in a single step. */
  void write() throws IOException {
    Properties facts = new Properties();
    BiConsumer<String, Object> put = (key, value) -> facts.setProperty(key, value.toString());
    Map.of("model", model.path(), "label", label, "date", date, "status", status).forEach(put);
    Map.of("nodes", state.nodes(), "open", state.open(), "seconds", state.seconds()).forEach(put);
    Map.of("objective", state.objective(), "bound", state.bound(), "gap", state.gap()).forEach(put);
    model.data().ifPresent(file -> put.accept("data", file));
    options
        .checkpoint()
        .filter(file -> !file.startsWith(folder))
        .ifPresent(file -> put.accept("checkpoint", file));
    options.cluster().ifPresent(file -> put.accept("cluster", file));
    for (Setting setting : Setting.values()) {
      put.accept("option." + setting.key(), setting.textIn(options));
    }
    inputs
        .files()
        .forEach(
            (file, version) -> {
              put.accept("stamp." + file, version.stamp());
              inputs.text(file).ifPresent(text -> put.accept("text." + file, text));
            });
    Path part = Files.createDirectories(folder).resolve(DESCRIPTION + ".part");
    try (OutputStream out = Files.newOutputStream(part)) {
      facts.store(out, null);
    }
    Files.move(part, folder.resolve(DESCRIPTION), StandardCopyOption.ATOMIC_MOVE);
  }

  private static Options options(Properties facts, Path folder) {
    Options.Builder options = Options.builder();
    for (Setting setting : Setting.values()) {
      setting.apply(facts.getProperty("option." + setting.key(), ""), options);
    }
    options.checkpoint(path(facts, "checkpoint").orElse(checkpointIn(folder)));
    path(facts, "cluster").ifPresent(options::cluster);
    return options.build();
  }

  private static Inputs inputs(Properties facts) {
    Map<Path, Inputs.Version> files = new LinkedHashMap<>();
    for (String key : facts.stringPropertyNames()) {
      if (key.startsWith("stamp.")) {
        String file = key.substring("stamp.".length());
        files.put(
            Path.of(file),
            new Inputs.Version(facts.getProperty(key, ""), facts.getProperty("text." + file)));
      }
    }
    return new Inputs(files);
  }

  private static Optional<Path> path(Properties facts, String key) {
    return Optional.ofNullable(facts.getProperty(key)).map(Path::of);
  }

  private static double number(Properties facts, String key) {
    return Double.parseDouble(facts.getProperty(key, ""));
  }
}
