package org.cleave.ui.internal.solve;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cleave.engine.Options;
import org.cleave.report.internal.run.Diagnosis;
import org.cleave.report.internal.run.Provenance;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Version;

/** One run of a model, from its start until it is forgotten. Any thread may read it. */
public final class Session {
  /** The family of the jobs of all solves, for the job manager. */
  public static final Object FAMILY = new Object();

  /** What a run is busy with. */
  public enum Phase {
    READING,
    SOLVING,
    EXPLAINING,
    PROVING,
    OVER
  }

  /** How it differs from the run of the same model that came before it. */
  public record Changes(int since, List<Difference> differences) {}

  private final int number;
  private final ModelFile model;
  private final Options options;
  private final Optional<Path> proofFile;
  private final ZonedDateTime date;
  private final Runnable onChange;
  private final List<Runnable> waiting = new ArrayList<>();
  private volatile Phase phase = Phase.READING;
  private volatile long phaseNanos = System.nanoTime();
  private volatile Supplier<Run> run;
  private volatile Inputs inputs = Inputs.NONE;
  private volatile String label = "";
  private volatile Runnable canceller = () -> {};
  private volatile @Nullable Failure failure;
  private volatile @Nullable Changes changes;
  private volatile @Nullable SavedSearch saved;
  private volatile @Nullable ProofReport proof;

  /** How it ended, if that was without a result. */
  private volatile String ending = "Interrupted";

  Session(
      int number,
      ModelFile model,
      Options options,
      Optional<Path> proofFile,
      ZonedDateTime date,
      Runnable onChange) {
    this.number = number;
    this.model = model;
    this.options = options;
    this.proofFile = proofFile;
    this.date = date;
    this.onChange = onChange;
    Run nothing = Run.empty(model.label());
    run = () -> nothing;
  }

  /** Returns a search that was stopped before the workbench started. It has its figures only. */
  static Session restored(int number, SavedSearch search, Runnable onChange) {
    Session session =
        new Session(
            number, search.model(), search.options(), Optional.empty(), search.date(), onChange);
    session.label = search.label();
    session.inputs = search.inputs();
    session.ending = search.status();
    session.saved = search;
    session.show(Run.of(search.model().label(), List.of(search.state())));
    session.enter(Phase.OVER);
    return session;
  }

  /** Returns its place among the runs since the workbench started, from 1. */
  public int number() {
    return number;
  }

  /** Names it by its number, its label, its model and its data. */
  public String title() {
    return "#"
        + number
        + " "
        + (label.isEmpty() ? model.label() : label + " (" + model.label() + ")");
  }

  /** Returns the user's own words for it, if any. */
  public String label() {
    return label;
  }

  public synchronized void setLabel(String words) {
    label = words.strip();
    saved().ifPresent(this::keep);
    onChange.run();
  }

  public ModelFile model() {
    return model;
  }

  public Options options() {
    return options;
  }

  /** Returns where its proof goes, if one is asked for. */
  public Optional<Path> proofFile() {
    return proofFile;
  }

  /** Returns what became of the proof, once that is known. */
  public Optional<ProofReport> proof() {
    return Optional.ofNullable(proof);
  }

  /** Returns the files as it read them. */
  public Inputs inputs() {
    return inputs;
  }

  /** Returns whether a file is a part of its model. */
  public boolean reads(Path file) {
    return inputs.files().containsKey(file)
        || model.path().equals(file)
        || model.data().equals(Optional.of(file));
  }

  /** Returns what is known so far. */
  public Run snapshot() {
    return run.get();
  }

  public Phase phase() {
    return phase;
  }

  /** Returns how long it has been in its phase. */
  public double phaseSeconds() {
    return (System.nanoTime() - phaseNanos) / 1e9;
  }

  public boolean isOver() {
    return phase == Phase.OVER;
  }

  /** Returns whether it has stopped short of a verdict, and is saved. */
  public boolean canContinue() {
    return isOver() && saved != null;
  }

  /** Returns why there is no result, if the solve was refused or broke down. */
  public Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  public Optional<Changes> changes() {
    return Optional.ofNullable(changes);
  }

  public Provenance provenance() {
    Version version = CleavePlugin.get().getBundle().getVersion();
    return new Provenance("Cleave " + version, date, options, label);
  }

  /** Writes a figure of one of its snapshots, allowing for what happens outside the search. */
  public String figure(Figure figure, Run snapshot) {
    if (snapshot.result().isPresent()) {
      return figure.of(snapshot);
    }
    if (figure == Figure.STATUS) {
      return failure != null
          ? "Failed"
          : isOver() ? ending : phase == Phase.READING ? "Reading" : "Solving";
    }
    // A long first node sends no progress, but the clock must be seen to run.
    return figure == Figure.TIME && !isOver() ? Numbers.time(phaseSeconds()) : figure.of(snapshot);
  }

  /** Asks it to stop. It keeps its point, its bound and its search. */
  public void cancel() {
    canceller.run();
  }

  /** Runs something when it is over, which may be at once. */
  public synchronized void whenOver(Runnable action) {
    if (isOver()) {
      action.run();
    } else {
      waiting.add(action);
    }
  }

  void runBy(Job job) {
    canceller = job::cancel;
  }

  synchronized void enter(Phase next) {
    phaseNanos = System.nanoTime();
    phase = next;
    if (next == Phase.OVER) {
      canceller = () -> {};
      waiting.forEach(Runnable::run);
      waiting.clear();
    }
  }

  void setInputs(Inputs read) {
    inputs = read;
  }

  void follow(Supplier<Run> snapshots) {
    run = snapshots;
  }

  void show(Run known) {
    run = () -> known;
  }

  synchronized void diagnose(UnaryOperator<Diagnosis> finding) {
    Run known = snapshot();
    show(known.with(finding.apply(known.diagnosis())));
  }

  void setProof(ProofReport report) {
    proof = report;
  }

  void fail(Failure cause) {
    failure = cause;
  }

  void compareWith(Session earlier) {
    changes = new Changes(earlier.number(), Difference.between(this, earlier));
    onChange.run();
  }

  Optional<SavedSearch> saved() {
    return Optional.ofNullable(saved);
  }

  /** Takes over the search of an earlier run. */
  void adopt(SavedSearch search) {
    saved = search;
  }

  /** Makes a search its own, and writes it down for the next start of the workbench. */
  synchronized void keep(SavedSearch search) {
    SavedSearch labelled = search.withLabel(label);
    saved = labelled;
    try {
      labelled.write();
    } catch (IOException e) {
      ILog.of(Session.class).warn("Cannot save the search of " + model.label(), e);
    }
  }

  /** Gives up its saved search, for another run to go on with or to be deleted. */
  synchronized Optional<SavedSearch> release() {
    Optional<SavedSearch> search = saved();
    saved = null;
    return search;
  }

  void discardSearch() {
    release().map(SavedSearch::folder).ifPresent(SearchStore::delete);
  }
}
