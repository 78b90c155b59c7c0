package org.cleave.report.internal.html;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.internal.file.Replacement;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.drawing.Zoom;
import org.cleave.report.internal.picture.ConvergencePlot;
import org.cleave.report.internal.picture.ConvergencePlot.Clock;
import org.cleave.report.internal.picture.ConvergencePlot.Measure;
import org.cleave.report.internal.picture.PartitionPicture;
import org.cleave.report.internal.picture.Scene;
import org.cleave.report.internal.picture.TreePicture;
import org.cleave.report.internal.run.Diagnosis;
import org.cleave.report.internal.run.Provenance;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.sheet.Crosstabs;
import org.cleave.report.internal.sheet.DiagnosisSheets;
import org.cleave.report.internal.sheet.Sheet;
import org.cleave.report.internal.sheet.Sheets;
import org.cleave.report.internal.text.Captions;
import org.cleave.report.internal.text.Facts;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;

/** Writes a run as one web page, which loads nothing and runs no script. */
public final class HtmlReport {
  static final int MAX_ROWS = 5000;
  private static final int MAX_TABLES = 20;

  /** So many columns fit across a printed page. */
  private static final int PRINTED_COLUMNS = 7;

  private static final Page PLOT = new Page(520, 320, 8, 18);
  private static final Page SEARCH = new Page(520, 520, 8, 18);

  private static final Page WIDE_SEARCH = new Page(1060, 520, 8, 18);

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      """;

  private static final String STYLE =
      """
      :root { color-scheme: light dark; }
      body { margin: 0 auto; padding: 24px 16px 48px; max-width: 1080px; overflow-wrap: anywhere;
        background: var(--paper); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
      h1 { margin: 0 0 16px; font-size: 26px; }
      h2 { margin: 32px 0 8px; font-size: 18px; }
      dt, th, .aside { color: var(--muted); font-weight: normal; }
      dd { margin: 0; }
      .figures { display: flex; flex-wrap: wrap; gap: 12px 40px; margin: 0; padding: 14px 18px;
        border-radius: 8px; background: var(--panel); }
      .figures dd { font-size: 20px; font-weight: 600; }
      .figures div:first-child dd { color: var(--verdict); }
      .warning { color: var(--warning); }
      .figures + .facts { margin-top: 12px; font-size: 14px; }
      .facts { display: grid; grid-template-columns: fit-content(35%) 1fr; gap: 4px 24px; margin: 0; }
      .facts + .pictures { margin-top: 16px; }
      .pictures { display: grid; gap: 16px 24px;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr)); }
      svg { width: 100%; font-size: 13px; stroke-linejoin: round; }
      svg text { dominant-baseline: central; }
      .sheet { max-height: 42em; margin-bottom: 20px; overflow: auto; }
      th { position: sticky; top: 0; background: var(--paper); white-space: nowrap; }
      table { overflow-wrap: normal; border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: 3px 0 3px 32px; text-align: right; border-bottom: 1px solid var(--grid); }
      th:first-child, td:first-child { padding-left: 0; text-align: left; }
      td + td { white-space: nowrap; }
      .heading { font-weight: 600; }
      .words { text-align: left; white-space: normal; }
      @media print {
        body { padding: 0; font-size: 10pt; }
        h2 { break-after: avoid; }
        tr, svg, .facts { break-inside: avoid; }
        .figures { padding: 0; gap: 8px 28px; }
        .pictures { grid-template-columns: repeat(auto-fit, minmax(40%, 1fr)); }
        .sheet { max-height: none; overflow: visible; }
        th, td, td + td { position: static; padding-left: 1em; white-space: normal; }
      }
      """;

  private final Run run;
  private final StringBuilder out = new StringBuilder();

  private HtmlReport(Run run) {
    this.run = run;
  }

  /** Writes the page of a run to a file. */
  public static void write(Run run, Provenance origin, Path file) throws IOException {
    Replacement.write(file, of(run, origin));
  }

  /** Returns the page of a run. */
  public static String of(Run run, Provenance origin) {
    HtmlReport report = new HtmlReport(run);
    report.head();
    report.summary(origin);
    report.answer();
    report.convergence();
    report.search();
    report.method();

    return report.out.append("</body>\n</html>\n").toString();
  }

  private void head() {
    out.append(HEAD);
    line(Markup.element("title", run.name() + " – Cleave"));
    line("<style>");
    line(":root {" + Svg.palette(false) + "}");
    line("@media screen and (prefers-color-scheme: dark) { :root {" + Svg.palette(true) + "} }");
    out.append(STYLE);
    line("</style>\n</head>\n<body>");
  }

  private void summary(Provenance origin) {
    Ink verdict = run.result().map(result -> Ink.of(result.status())).orElse(Ink.WARNING);
    line(Markup.element("h1", run.name()));
    line("<dl class=\"figures\" style=\"--verdict: " + Svg.colour(verdict) + "\">");
    for (Figure figure : Figure.values()) {
      line("<div>" + definition(figure.label(), figure.of(run)) + "</div>");
    }
    line("</dl>");
    facts(Facts.provenance(origin));
    paragraph("warning", run.result().map(Result::message).orElse(""));
    run.warnings().forEach(warning -> paragraph("warning", warning));
  }

  /** At the root nothing has moved yet, and an infeasible problem has no value to move towards. */
  private void convergence() {
    if (run.replay().lastStep() == 0 || run.hasEndedAs(Status.INFEASIBLE)) {
      return;
    }
    List<ConvergencePlot.Series> series =
        List.of(new ConvergencePlot.Series(run.name(), run.samples()));
    Drawing values = new ConvergencePlot(Measure.VALUES, Clock.NODES).draw(series, PLOT);
    Drawing gap = new ConvergencePlot(Measure.GAP, Clock.SECONDS).draw(series, PLOT);
    line("<h2>Convergence</h2>");
    pictures(
        Svg.of(values, PLOT, "The best value and the bound against the number of nodes"),
        Svg.of(gap, PLOT, "The gap against time"));
  }

  private void search() {
    if (run.replay().lastStep() == 0) {
      return;
    }
    Scene scene = Scene.endOf(run);
    line("<h2>Search</h2>");
    paragraph("aside", Captions.step(run, run.replay().lastStep()));
    facts(Facts.statistics(run));
    if (!run.hasPartition()) {
      pictures(
          Svg.of(
              TreePicture.draw(run, scene, Zoom.NONE, WIDE_SEARCH),
              WIDE_SEARCH,
              "The search tree"));
      return;
    }
    pictures(
        Svg.of(
            new PartitionPicture().draw(run, scene, Zoom.NONE, SEARCH),
            SEARCH,
            "The partition of the branched space"),
        Svg.of(TreePicture.draw(run, scene, Zoom.NONE, SEARCH), SEARCH, "The search tree"));
  }

  private void method() {
    Map<String, String> facts = Facts.structure(run);
    if (!facts.isEmpty()) {
      line("<h2>Structure</h2>");
      facts(facts);
    }
  }

  private void facts(Map<String, String> facts) {
    line("<dl class=\"facts\">");
    facts.forEach((heading, text) -> line(definition(heading, text)));
    line("</dl>");
  }

  private void answer() {
    Diagnosis diagnosis = run.diagnosis();
    if (!diagnosis.equals(Diagnosis.NONE)) {
      diagnosis.conflict().ifPresent(found -> section("Conflict", DiagnosisSheets.conflict(found)));
      diagnosis
          .relaxation()
          .ifPresent(found -> section("Relaxation", DiagnosisSheets.relaxation(found)));
      return;
    }
    section("Solution", Sheets.variables(run));
    Crosstabs.of(run.solution()).values().stream().limit(MAX_TABLES).forEach(this::table);
    if (run.solution().size() > 0 && !run.solution().constraints().isEmpty()) {
      section("Constraints", Sheets.constraints(run));
    }
    List<Incumbent> points = run.result().map(Result::solutions).orElse(List.of());
    for (int k = 1; k < Math.min(points.size(), MAX_TABLES); k++) {
      String title =
          "Solution "
              + (k + 1)
              + " of "
              + points.size()
              + ", of value "
              + Numbers.value(points.get(k).objective());
      section(title, Sheets.variables(run, points.get(k)));
    }
  }

  private void section(String title, Sheet sheet) {
    line(Markup.element("h2", title));
    table(sheet);
  }

  private void table(Sheet sheet) {
    paragraph("aside", sheet.remark());
    int count = sheet.rows().size();
    if (count > MAX_ROWS) {
      paragraph(
          "warning",
          "Only the first "
              + Numbers.count(MAX_ROWS)
              + " of "
              + Numbers.count(count)
              + " rows are shown.");
    }
    // Paper cannot scroll, so a wide table goes on below, with its first column again.
    for (int from = 1; count > 0 && from < sheet.columns().size(); from += PRINTED_COLUMNS - 1) {
      int to = Math.min(sheet.columns().size(), from + PRINTED_COLUMNS - 1);
      int[] columns = IntStream.concat(IntStream.of(0), IntStream.range(from, to)).toArray();
      String[] titles = sheet.columns().stream().map(Sheet.Column::title).toArray(String[]::new);
      line("<div class=\"sheet\" tabindex=\"0\"><table>");
      line("<thead>" + row("<tr>", "th", sheet, columns, titles) + "</thead>");
      sheet.rows().stream()
          .limit(MAX_ROWS)
          .forEach(
              row ->
                  line(
                      row(
                          row.isHeading() ? "<tr class=\"heading\">" : "<tr>",
                          "td",
                          sheet,
                          columns,
                          row.texts())));
      line("</table></div>");
    }
  }

  private void pictures(String... svgs) {
    line("<div class=\"pictures\">\n" + String.join("\n", svgs) + "\n</div>");
  }

  private void paragraph(String style, String text) {
    if (!text.isEmpty()) {
      line("<p class=\"" + style + "\">" + Markup.escape(text) + "</p>");
    }
  }

  private static String row(
      String opening, String tag, Sheet sheet, int[] columns, String[] cells) {
    StringJoiner row = new StringJoiner("", opening, "</tr>");
    for (int c : columns) {
      String style = c == 0 || sheet.columns().get(c).isNumeric() ? "" : " class=\"words\"";
      row.add("<" + tag + style + ">" + Markup.escape(cells[c]) + "</" + tag + ">");
    }
    return row.toString();
  }

  private static String definition(String term, String text) {
    return Markup.element("dt", term) + Markup.element("dd", text);
  }

  private void line(String html) {
    out.append(html).append('\n');
  }
}
