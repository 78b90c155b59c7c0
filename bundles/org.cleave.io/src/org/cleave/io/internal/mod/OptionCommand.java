package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** The command "option". Any name may be set, and those that Cleave does not know do nothing. */
final class OptionCommand {
  /** The only option that changes the problem. */
  static final String RELAX_INTEGRALITY = "relax_integrality";

  private OptionCommand() {}

  /** Goes on from the word "option". */
  static Script.Step parse(Lexer in, FormulaParser formulas, Script script, Place place) {
    List<Script.Step> settings = new ArrayList<>();
    while (in.kind() != Lexer.Kind.END && !in.is(";")) {
      boolean namesProblem = ProblemEntity.isNamed(in, script.model) && !in.peek().equals(";");
      Function<Scope, Selection> owner =
          namesProblem
              ? ProblemEntity.parseName(in, formulas, script.model)
              : scope -> script.model.selection;
      in.accept(".");
      String name = in.word();
      in.advance();
      if (script.host == null && !name.equals(RELAX_INTEGRALITY)) {
        continue;
      }
      List<Formula> parts = valueOf(name, in, formulas);
      if (!parts.isEmpty()) {
        settings.add(
            scope ->
                owner
                    .apply(scope)
                    .options
                    .put(
                        name,
                        parts.stream()
                            .map(part -> Tuple.text(part.item(scope)))
                            .collect(Collectors.joining())));
      }
      in.accept(",");
    }
    in.expect(";");
    if (script.host == null && settings.isEmpty()) {
      script.noteSkipped("option", place);
    }
    return Script.Step.of(settings);
  }

  /** As in AMPL, strings that follow one another are joined. */
  private static List<Formula> valueOf(String name, Lexer in, FormulaParser formulas) {
    List<Formula> parts = new ArrayList<>();
    while (in.kind() != Lexer.Kind.END && !in.is(";") && !in.is(",")) {
      parts.add(
          name.equals(RELAX_INTEGRALITY)
              ? formulas.parse(FormulaParser.ARITHMETIC)
              : formulas.wordOrFormula("a value", ";,"));
    }
    return parts;
  }
}
