package org.cleave.ui.internal.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.Explanation;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Facts;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;

/** What the method found in the problem, why others declined it, and the warnings. */
final class DetailsPane extends Composite {
  private final StyledText text;
  private Map<String, String> shown = Map.of();
  private Map<String, String> wanted = Map.of();

  DetailsPane(Composite parent) {
    super(parent, SWT.NONE);
    setLayout(new FillLayout());
    text = new StyledText(this, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(SolverView.MARGIN, SolverView.MARGIN, SolverView.MARGIN, SolverView.MARGIN);
    text.setLineSpacing(3);
    text.setWrapIndent(Panes.letters(this, 3));
    text.setAlwaysShowScrollBars(false);

    text.addListener(SWT.Paint, event -> Later.run(this, this::write));
  }

  void show(Session session, Run run) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Model", session.model().path().toString());
    session.model().data().ifPresent(data -> facts.put("Data", data.toString()));
    session.options().resume().ifPresent(file -> facts.put("Resumed from", file.toString()));
    session.options().checkpoint().ifPresent(file -> facts.put("Checkpoint", file.toString()));
    session.proofFile().ifPresent(file -> facts.put("Proof", file.toString()));
    for (int i = 0; i < run.warnings().size(); i++) {
      facts.put("Warning " + (i + 1), run.warnings().get(i));
    }
    session
        .changes()
        .ifPresent(
            changes ->
                changes
                    .differences()
                    .forEach(
                        difference ->
                            facts.merge(
                                "Since run #" + changes.since() + ", " + difference.what(),
                                difference.change(),
                                (one, other) -> one + "; " + other)));
    facts.putAll(Facts.statistics(run));
    facts.putAll(Facts.structure(run));
    run.explanation()
        .map(Explanation::declined)
        .orElse(Map.of())
        .forEach((type, reason) -> facts.put("Declined by " + type, reason));
    facts.putAll(Facts.provenance(session.provenance()));
    wanted = facts;
    if (isVisible()) {
      write();
    }
  }

  /** Wrapping the text is among the view's dearest work, so it is done once, and only in sight. */
  private void write() {
    if (wanted.equals(shown)) {
      return;
    }
    shown = wanted;
    StringBuilder all = new StringBuilder();
    List<StyleRange> headings = new ArrayList<>();
    shown.forEach(
        (heading, fact) -> {
          headings.add(new StyleRange(all.length(), heading.length() + 1, null, null, SWT.BOLD));
          all.append(heading).append(": ").append(fact).append('\n');
        });
    int top = text.getTopPixel();
    text.setText(all.toString());
    text.setStyleRanges(headings.toArray(StyleRange[]::new));
    text.setTopPixel(top);
  }
}
