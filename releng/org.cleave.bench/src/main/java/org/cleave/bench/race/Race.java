package org.cleave.bench.race;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;

/** Gives each model, as the same {@code .nl} file, to Cleave on one thread and then to a rival. */
public final class Race {
  private static final String USAGE =
      """
      usage: releng/race FOLDER SECONDS SOLVER [OPTION...]
      Runs `SOLVER STUB -AMPL OPTION...` and Cleave on each .mod, .nl, .lp and .mps file in FOLDER,
      for at most SECONDS each. Exits with 1 if one's point disproves the other's answer.""";

  private final String launcher;
  private final Path stub;
  private final Entrant cleave;
  private final Entrant rival;

  private Race(String launcher, Path scratch, double limit, List<String> rivalCommand) {
    this.launcher = launcher;
    stub = scratch.resolve("model");
    cleave = new Entrant(List.of(launcher, "threads=1"), limit);
    rival = new Entrant(rivalCommand, limit);
  }

  /** Takes Cleave's launcher and an empty folder, and then the user's arguments. */
  public static void main(String[] words) throws InterruptedException {
    if (words.length < 5 || !words[3].matches("(?=.*[1-9])\\d*\\.?\\d+")) {
      System.err.println(USAGE);
      System.exit(2);
    }
    List<String> rivalCommand = List.of(words).subList(4, words.length);
    Race race = new Race(words[0], Path.of(words[1]), Double.parseDouble(words[3]), rivalCommand);
    try {
      race.runAll(Path.of(words[2]));
    } catch (IOException | ModelException e) {
      System.err.println("race: " + e.getMessage());
      System.exit(2);
    }
    System.exit(race.cleave.wasWrong() || race.rival.wasWrong() ? 1 : 0);
  }

  private void runAll(Path folder) throws IOException, InterruptedException, ModelException {
    System.out.printf("%-32s | %-37s | %s%n", "model", cleave.name(), rival.name());
    int raced = 0;
    for (Path model : modelsIn(folder)) {
      if (convert(model)) {
        run(model);
        raced++;
      } else {
        System.out.printf("%-32s | left out: Cleave cannot read it%n", model.getFileName());
      }
    }
    if (raced == 0) {
      throw new IOException("no model to race in " + folder);
    }
    System.out.println(cleave.summary());
    System.out.println(rival.summary());
    System.out.printf(
        Locale.ROOT,
        "ratio %.2f (the rival's mean over Cleave's; geometric, shifted by 1 s)%n",
        rival.meanSeconds() / cleave.meanSeconds());
  }

  private static List<Path> modelsIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException(folder + " is not a folder");
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().matches("(?is).*\\.(mod|nl|lp|mps)(\\.gz)?"))
          .sorted()
          .toList();
    }
  }

  private boolean convert(Path model) throws IOException, InterruptedException {
    Files.deleteIfExists(Path.of(stub + ".nl"));
    ProcessBuilder convert =
        new ProcessBuilder(launcher, "convert", model.toAbsolutePath().toString(), stub + ".nl");
    return convert
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT)
            .start()
            .waitFor()
        == 0;
  }

  private void run(Path model) throws IOException, InterruptedException, ModelException {
    Problem problem = ModelReader.create().read(Path.of(stub + ".nl"));
    Outcome ours = cleave.run(stub, problem);
    Outcome theirs = rival.run(stub, problem).heldAgainst(ours, problem.sense());
    ours = ours.heldAgainst(theirs, problem.sense());
    cleave.score(ours);
    rival.score(theirs);
    System.out.printf("%-32s | %s | %s%n", model.getFileName(), cell(ours), cell(theirs));
  }

  private static String cell(Outcome outcome) {
    return String.format(
        Locale.ROOT,
        "%-10s %7.2f s %16s",
        outcome.verdict().name().toLowerCase(Locale.ROOT),
        outcome.seconds(),
        Double.isNaN(outcome.value()) ? "" : String.format(Locale.ROOT, "%.8g", outcome.value()));
  }
}
