package org.cleave.io.internal.common;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** Gives a problem's variables and rows distinct names that a format allows. */
public final class Names {
  /** Readers take 255 characters, and this leaves room for a prefix and a number. */
  private static final int LONGEST_PORTABLE = 240;

  private final UnaryOperator<String> legalize;
  private final Map<String, Integer> uses = new HashMap<>();
  private final List<String> variables;
  private final List<String> rows;
  private @Nullable String firstChange;

  /** The operator leaves a legal name alone; a legal name with _ and digits added must be legal. */
  public Names(Problem problem, UnaryOperator<String> legalize) {
    this.legalize = legalize;
    variables = assign(problem.variables().stream().map(Variable::name).toList());
    rows = assign(problem.constraints().stream().map(Constraint::name).toList());
  }

  /** Names that can stay as they are come first. */
  private List<String> assign(List<String> wanted) {
    List<String> names = new ArrayList<>(wanted);
    List<Integer> unfit = new ArrayList<>();
    for (int k = 0; k < wanted.size(); k++) {
      String name = wanted.get(k);
      if (!legalize.apply(name).equals(name) || uses.putIfAbsent(name, 1) != null) {
        unfit.add(k);
      }
    }
    for (int k : unfit) {
      names.set(k, fresh(wanted.get(k)));
      if (firstChange == null) {
        firstChange = Source.quote(wanted.get(k)) + " is written as " + Source.quote(names.get(k));
      }
    }
    return names;
  }

  /** Returns a name like the one wanted, and unlike all others. */
  public String fresh(String wanted) {
    String stem = legalize.apply(wanted);
    String name = stem;
    while (uses.putIfAbsent(name, 1) != null) {
      name = stem + "_" + uses.merge(stem, 1, Integer::sum);
    }
    return name;
  }

  public String variable(int index) {
    return variables.get(index);
  }

  public String row(int index) {
    return rows.get(index);
  }

  /** Describes the first name that had to change, if any did. */
  public Optional<String> firstChange() {
    return Optional.ofNullable(firstChange);
  }

  /** Returns a name in ASCII, without its accents, and short enough for LP and MPS readers. */
  public static String portable(String name) {
    String bare = Normalizer.normalize(name, Normalizer.Form.NFD);
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < bare.length() && ascii.length() < LONGEST_PORTABLE; i++) {
      char c = bare.charAt(i);
      if (Character.getType(c) != Character.NON_SPACING_MARK) {
        ascii.append(c <= '~' ? c : '_');
      }
    }
    return ascii.toString();
  }

  /** Drops quotes, and puts _ for all else but letters, digits and some other characters. */
  public static String keeping(String others, String name) {
    StringBuilder kept = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (Character.isLetter(c) || Numbers.isDigit(c) || others.indexOf(c) >= 0) {
        kept.append(c);
      } else if (c != '\'') {
        kept.append('_');
      }
    }
    return kept.isEmpty() ? "_" : kept.toString();
  }
}
