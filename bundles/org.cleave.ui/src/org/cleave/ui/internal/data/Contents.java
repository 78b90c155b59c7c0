package org.cleave.ui.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cleave.engine.ContributorException;
import org.cleave.io.internal.outline.Instance;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Statement;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.report.internal.sheet.Sheet;
import org.cleave.report.internal.sheet.Sheet.Column;
import org.cleave.report.internal.sheet.Sheet.Row;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.editor.OutlineItem;
import org.cleave.ui.internal.solve.Failure;
import org.cleave.ui.internal.solve.LoadedModel;
import org.cleave.ui.internal.solve.Session;

/** The names of a model as tables, with the values of a run if there is one of this very model. */
final class Contents {
  private static final OutlineItem OBJECTIVE =
      new OutlineItem(0, "Objective", "", Statement.Kind.OBJECTIVE);
  private static final List<OutlineItem> WITHOUT_DECLARATIONS =
      List.of(
          new OutlineItem(0, "Variables", "", Statement.Kind.VARIABLE),
          OBJECTIVE,
          new OutlineItem(0, "Constraints", "", Statement.Kind.CONSTRAINT));

  private final LoadedModel loaded;
  private final List<OutlineItem> names;
  private final Map<String, Double> point = new HashMap<>();
  private final String state;

  Contents(LoadedModel loaded, Optional<Session> run) {
    this.loaded = loaded;
    names = loaded.instance().isPresent() ? declarations(loaded) : WITHOUT_DECLARATIONS;
    run.ifPresent(
        session ->
            session
                .snapshot()
                .solution()
                .entries()
                .forEach(entry -> point.put(entry.variable().name(), entry.value())));
    state =
        loaded
            .failure()
            .map(Failure::message)
            .or(() -> run.map(session -> "Values are those of run " + session.title() + "."))
            .orElse(loaded.model().label() + " has not been solved as it now stands.");
  }

  LoadedModel loaded() {
    return loaded;
  }

  List<OutlineItem> names() {
    return names;
  }

  /** Says where the values come from, or what is wrong with the model. */
  String state() {
    return state;
  }

  Sheet sheet(OutlineItem item) {
    Predicate<String> isMember =
        name ->
            loaded.instance().isEmpty()
                || name.equals(item.name())
                || name.startsWith(item.name() + "[");
    return switch (item.kind()) {
      case VARIABLE, ARC -> ofProblem(problem -> variables(problem, isMember));
      case CONSTRAINT, NODE -> ofProblem(problem -> constraints(problem, isMember));
      case OBJECTIVE -> ofProblem(this::objective);
      default -> members(loaded.instance().orElseThrow().list(item.name()));
    };
  }

  Sheet evaluate(String formula) {
    return loaded
        .instance()
        .or(
            () ->
                loaded
                    .problem()
                    .map(
                        problem ->
                            Instance.declaring(
                                problem, formula, CleavePlugin.get().solver().mathFunctions())))
        .map(instance -> members(instance.evaluate(formula)))
        .orElse(Sheet.empty(""));
  }

  /** Only one objective is a part of the problem, so it is listed once, whatever its name. */
  private static List<OutlineItem> declarations(LoadedModel loaded) {
    ModelText text =
        new ModelText(loaded.model().path(), null, file -> loaded.inputs().text(file).orElse(null));
    return text.declarations().values().stream()
        .map(
            at ->
                at.statement().kind() == Statement.Kind.OBJECTIVE
                    ? OBJECTIVE
                    : OutlineItem.of(0, at.in(), at.statement()))
        .distinct()
        .limit(OutlineItem.MAX_LISTED)
        .toList();
  }

  private Sheet ofProblem(Function<Problem, Sheet> maker) {
    return loaded
        .problem()
        .map(maker)
        .orElse(Sheet.empty("It is listed once the model has no mistake."));
  }

  private Sheet variables(Problem problem, Predicate<String> isMember) {
    return table(
        List.of(
            Column.text("Variable"),
            Column.numeric("Value"),
            Column.numeric("Lower"),
            Column.numeric("Upper"),
            Column.text("Kind")),
        problem.variables().stream()
            .filter(x -> isMember.test(x.name()))
            .map(
                x ->
                    List.of(
                        x.name(),
                        valueOf(x),
                        x.lower(),
                        x.upper(),
                        x.isInteger() ? "integer" : "")));
  }

  private Sheet constraints(Problem problem, Predicate<String> isMember) {
    return formulas(
        "Constraint",
        problem.constraints().stream()
            .filter(row -> isMember.test(row.name()))
            .map(row -> List.of(row.name(), valueOf(row.body()), row.toString())));
  }

  private Sheet objective(Problem problem) {
    String sense = problem.sense() == Sense.MINIMIZE ? "minimize" : "maximize";
    return formulas(
        "Objective",
        Stream.of(List.of(sense, valueOf(problem.objective()), problem.objective().toString())));
  }

  private Sheet members(Instance.Listing listing) {
    String remark = listing.remark();
    Sheet sheet = formulas("Member", listing.members().stream().map(this::cells));
    return remark.isEmpty()
        ? sheet
        : sheet.withRemark(Character.toUpperCase(remark.charAt(0)) + remark.substring(1));
  }

  private List<Object> cells(Instance.Member member) {
    return member.value() instanceof Expression formula
        ? List.of(member.name(), valueOf(formula), formula.toString())
        : List.of(member.name(), member.value(), "");
  }

  private double valueOf(Expression expression) {
    try {
      return point.isEmpty()
          ? Double.NaN
          : expression.valueAt(x -> point.getOrDefault(x.name(), Double.NaN));
    } catch (ContributorException noValueThere) {
      return Double.NaN;
    }
  }

  private static Sheet formulas(String title, Stream<List<Object>> rows) {
    return table(
        List.of(Column.text(title), Column.numeric("Value"), Column.text("Formula")), rows);
  }

  private static Sheet table(List<Column> columns, Stream<List<Object>> cells) {
    List<Row> rows = cells.map(row -> new Row(row, false)).toList();
    return rows.isEmpty()
        ? Sheet.empty("It has no members.")
        : new Sheet(columns, rows, "", "").withoutBlankColumns();
  }
}
