package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cleave.engine.Conflict;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Result;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.run.Diagnosis;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Solution;
import org.cleave.report.internal.sheet.Crosstabs;
import org.cleave.report.internal.sheet.DiagnosisSheets;
import org.cleave.report.internal.sheet.Sheet;
import org.cleave.report.internal.sheet.Sheets;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.editor.Places;
import org.cleave.ui.internal.solve.Difference;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.view.SheetPane.Offer;
import org.cleave.ui.internal.widgets.Background;
import org.cleave.ui.internal.widgets.Tabs;
import org.jspecify.annotations.Nullable;

/** The tabs with a run's answer. One that would have nothing to show is left out. */
public final class AnswerTabs {
  /** What the sheets are made from. The comparison also depends on the other runs. */
  private record Subject(
      Session session,
      Solution solution,
      Optional<Result> result,
      Diagnosis diagnosis,
      List<String> others) {}

  /** The two-index variables of a solution. */
  private record Tables(Solution of, Map<String, Sheet> sheets) {}

  private final Tabs tabs;
  private final SheetPane solution;
  private final SheetPane relaxation;
  private final SheetPane tables;
  private final SheetPane constraints;
  private final SheetPane comparison;
  private final Background<Tables> tabulating;
  private @Nullable Subject subject;
  private Path model = Path.of("solution");

  AnswerTabs(Tabs tabs) {
    this.tabs = tabs;
    solution = tabs.add("Solution", new SheetPane(tabs.folder()));
    relaxation = tabs.add("Relaxation", new SheetPane(tabs.folder()));
    tables = tabs.add("Tables", new SheetPane(tabs.folder()));
    constraints = tabs.add("Constraints", new SheetPane(tabs.folder()));
    comparison = tabs.add("Compare", new SheetPane(tabs.folder()));
    tabulating = new Background<>("Finding two-index variables", tables, this::showTables);
    Stream.of(solution, relaxation, constraints, comparison)
        .forEach(pane -> pane.onOpen(this::open));
    clear();
  }

  /** Returns the pane of the variables, which shows the conflict where there is one. */
  public SheetPane solution() {
    return solution;
  }

  public SheetPane relaxation() {
    return relaxation;
  }

  public SheetPane tables() {
    return tables;
  }

  public SheetPane constraints() {
    return constraints;
  }

  public SheetPane comparison() {
    return comparison;
  }

  void show(List<Session> sessions, Session shown, Run run) {
    // The model's own runs come first. Another file's are offered if it may be a variant of it.
    List<Session> others =
        sessions.stream()
            .filter(
                other ->
                    !other.equals(shown)
                        && other.isOver()
                        && other.snapshot().solution().size() > 0)
            .filter(
                other ->
                    other.model().path().equals(shown.model().path())
                        || other.snapshot().solution().beginsLike(run.solution()))
            .sorted(
                Comparator.comparing(other -> !other.model().path().equals(shown.model().path())))
            .toList();
    Subject next =
        new Subject(
            shown,
            run.solution(),
            run.result(),
            run.diagnosis(),
            others.stream().map(Session::title).toList());
    if (next.equals(subject)) {
      return;
    }
    if (subject == null || !subject.session().equals(shown)) {
      comparison.forgetChoice();
    }
    subject = next;
    model = shown.model().path();
    Optional<Conflict> conflict = run.diagnosis().conflict();
    boolean hasPoint = run.solution().size() > 0;
    tabs.setTitle(solution, conflict.isPresent() ? "Conflict" : "Solution");
    solution.show(
        conflict
            .map(found -> List.of(new Offer("", () -> DiagnosisSheets.conflict(found))))
            .orElseGet(() -> points(run)),
        model);
    Optional<Relaxation> least = run.diagnosis().relaxation();
    relaxation.show(
        least.map(found -> new Offer("", () -> DiagnosisSheets.relaxation(found))).stream()
            .toList(),
        model);
    tabs.setShown(relaxation, least.isPresent());
    tabulating.submit(() -> new Tables(run.solution(), Crosstabs.of(run.solution())));
    constraints.show(List.of(new Offer("", () -> Sheets.constraints(run))), model);
    tabs.setShown(constraints, !run.solution().constraints().isEmpty() && hasPoint);
    comparison.show(others.stream().map(other -> against(shown, run, other)).toList(), model);
    tabs.setShown(comparison, !others.isEmpty() && hasPoint);
  }

  /** Lets go of the last run. */
  void clear() {
    subject = null;
    Stream.of(solution, relaxation, tables, constraints, comparison)
        .forEach(pane -> pane.show(List.of(), model));
    Stream.of(relaxation, tables, constraints, comparison)
        .forEach(pane -> tabs.setShown(pane, false));
  }

  private static List<Offer> points(Run run) {
    List<Incumbent> points = run.result().map(Result::solutions).orElse(List.of());
    String best = points.size() > 1 ? "Best: " + Figure.BEST_VALUE.of(run) : "";
    List<Offer> offers = new ArrayList<>(List.of(new Offer(best, () -> Sheets.variables(run))));
    for (int k = 1; k < points.size(); k++) {
      Incumbent point = points.get(k);
      String title = "No. " + (k + 1) + ": " + Numbers.value(point.objective());
      offers.add(new Offer(title, () -> Sheets.variables(run, point)));
    }
    return offers;
  }

  private static Offer against(Session shown, Run run, Session other) {
    return new Offer(
        "with " + other.title(),
        () -> {
          Sheet sheet =
              Sheets.comparison(
                  "Run " + shown.number(), run, "Run " + other.number(), other.snapshot());
          return sheet.withRemark(
              sheet.remark()
                  + " What differed: "
                  + Difference.inBrief(Difference.between(shown, other)));
        });
  }

  private void open(String name) {
    if (subject != null) {
      Places.open(subject.session().model(), name);
    }
  }

  private void showTables(Tables found) {
    if (subject != null && subject.solution().equals(found.of())) {
      List<Offer> offers = new ArrayList<>();
      found.sheets().forEach((name, sheet) -> offers.add(new Offer(name, () -> sheet)));
      tables.show(offers, model);
      tabs.setShown(tables, !offers.isEmpty());
    }
  }
}
