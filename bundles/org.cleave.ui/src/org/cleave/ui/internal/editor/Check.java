package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.cleave.engine.ContributorException;
import org.cleave.io.ModelException;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Outline;
import org.cleave.io.internal.outline.Remark;
import org.cleave.report.internal.text.Captions;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Session;

/**
 * One reading of a model, for the editor of one of its files.
 *
 * @param outline present if it is an AMPL model
 */
record Check(
    ModelFile model, Path file, String text, Optional<Outline> outline, List<Remark> remarks) {
  private static final int MAX_REMARKS = 200;
  private static final int MAX_NAMES = 4;

  /** Reads the model. An empty file is not yet a mistake. */
  static Check of(ModelFile model, Path file, String text, BooleanSupplier cancelled) {
    List<Remark> remarks = new ArrayList<>();
    Optional<Outline> outline = Optional.empty();
    try {
      if (model.isAmpl()) {
        outline = Optional.of(Outlines.read(model.text(file, text), cancelled));
        remarks.addAll(outline.get().remarks());
      } else if (!text.isBlank()) {
        model
            .reader()
            .withWarnings(warning -> Remark.ofWarning(warning, file, text).ifPresent(remarks::add))
            .withCancellation(cancelled)
            .read(file.toString(), text);
      }
    } catch (ModelException e) {
      remarks.add(0, Remark.at(Remark.Kind.ERROR, file, text, e.line(), e.column(), e.reason()));
    } catch (ContributorException e) {
      remarks.add(
          0, Remark.at(Remark.Kind.ERROR, file, text, 1, 1, String.valueOf(e.getMessage())));
    }
    return new Check(model, file, text, outline, remarks.stream().limit(MAX_REMARKS).toList());
  }

  /** Returns the other files that were read, and the data file that would be if it were there. */
  List<Path> otherFiles() {
    Stream<Path> read =
        outline.stream().flatMap(known -> known.text().files().stream()).map(FileText::file);
    return Stream.concat(read, ModelFile.dataBeside(model.path()).stream())
        .filter(path -> !path.equals(file))
        .toList();
  }

  boolean hasSeen(Path other, String otherText) {
    return outline
        .flatMap(known -> known.text().file(other))
        .map(seen -> seen.text().equals(otherText))
        .orElse(true);
  }

  /** Adds a warning on each declaration that is in the conflict of the model's last run. */
  List<Remark> remarksWithConflict() {
    Optional<Session> run = CleavePlugin.get().sessions().latestOf(model.path());
    Map<Remark, List<String>> members = new LinkedHashMap<>();
    BiConsumer<String, String> note =
        (name, member) -> {
          if (members.size() < MAX_REMARKS) {
            placeOf(name)
                .ifPresent(at -> members.computeIfAbsent(at, k -> new ArrayList<>()).add(member));
          }
        };
    run.flatMap(last -> last.snapshot().diagnosis().conflict())
        .ifPresent(
            conflict -> {
              conflict.constraints().forEach(row -> note.accept(row.name(), row.name()));
              conflict
                  .lowerBounds()
                  .forEach(
                      x -> note.accept(x.name(), x.name() + " >= " + Numbers.value(x.lower())));
              conflict
                  .upperBounds()
                  .forEach(
                      x -> note.accept(x.name(), x.name() + " <= " + Numbers.value(x.upper())));
            });
    List<Remark> all = new ArrayList<>(remarks);
    members.forEach(
        (at, names) -> {
          String message =
              "In the conflict that made run #"
                  + run.orElseThrow().number()
                  + " infeasible: "
                  + Captions.list(names, MAX_NAMES);
          all.add(new Remark(at.kind(), at.file(), at.line(), at.start(), at.end(), message));
        });
    return all;
  }

  private Optional<Remark> placeOf(String name) {
    return outline.isPresent()
        ? Places.in(outline.get().text(), name)
        : Places.in(file, text, name);
  }
}
