package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Tuple;

/** Values for parameters that come from outside, and stand in place of the model's own. */
final class Overrides {
  /** The keys are names with any subscripts, as in demand[north]. */
  private final Map<String, ?> values;

  private final Set<String> applied = new HashSet<>();

  Overrides(Map<String, ?> values) {
    this.values = values;
  }

  /** Gives a parameter that has just been declared its values. */
  void applyTo(ParameterEntity parameter) {
    for (Map.Entry<String, ?> entry : values.entrySet()) {
      if (nameIn(entry.getKey()).equals(parameter.name)) {
        Source source =
            Source.of(entry.getKey(), entry.getKey(), parameter.model.evaluation().reading());
        Tuple subscripts = subscriptsIn(source, parameter);
        parameter.requireSubscripts(subscripts.size(), parameter.place);
        parameter.given.override(subscripts, valueOf(entry.getValue(), parameter), parameter.place);
        parameter.countAsUsed();
        applied.add(entry.getKey());
      }
    }
  }

  /** Refuses a value that no parameter has taken, unless some text to come may declare one. */
  void requireApplied(Model model, Source root, String textToCome) {
    for (String key : values.keySet()) {
      String name = nameIn(key);
      if (!applied.contains(key)
          && !Pattern.compile("\\bparam\\s+" + Pattern.quote(name) + "\\b")
              .matcher(textToCome)
              .find()) {
        throw new Fault(
            root.name(),
            "there is a value for "
                + Source.quote(name)
                + (model.declares(name)
                    ? ", which is no parameter"
                    : ", which is not declared" + model.suggestion(name)));
      }
    }
  }

  private static String nameIn(String key) {
    int bracket = key.indexOf('[');
    return Source.composed((bracket < 0 ? key : key.substring(0, bracket)).strip());
  }

  /** Subscripts are spelt as in data, so most need no quotes. */
  private static Tuple subscriptsIn(Source key, ParameterEntity parameter) {
    List<Object> items = new ArrayList<>();
    try {
      Lexer in = new Lexer(key, parameter.model.evaluation().reading());
      in.readData(true);
      in.advance();
      DataTokens tokens = new DataTokens(in);
      for (boolean open = in.accept("["); open; open = !in.accept("]")) {
        items.add(tokens.item("a subscript"));
      }
      if (in.kind() != Lexer.Kind.END) {
        throw in.expected("nothing more");
      }
    } catch (Fault malformed) {
      throw parameter.place.fault(
          Source.quote(key.text())
              + " is no name with subscripts, such as "
              + parameter.name
              + "[3,'New York']");
    }
    return new Tuple(items.toArray());
  }

  /** As in data, a text that spells a number is one. */
  private static Object valueOf(Object value, ParameterEntity parameter) {
    String text =
        Source.composed(value instanceof Boolean truth ? (truth ? "1" : "0") : value.toString());
    double number =
        value instanceof Number given
            ? given.doubleValue() + 0.0
            : parameter.symbolic
                ? Numbers.parse(text, 0, text.length())
                : Numbers.parseExtended(text.strip(), 0, text.strip().length());
    if (!Double.isNaN(number)) {
      return number;
    } else if (parameter.symbolic) {
      return text;
    }
    throw parameter.place.fault(
        parameter.name
            + " needs a number, not "
            + Source.quote(text)
            + (text.contains(",") ? "; write a point, and no comma" : ""));
  }
}
