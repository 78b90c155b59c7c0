package org.cleave.cli;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns a call in AMPL's solver protocol into the options of {@link AmplCommand}. */
final class AmplKeywords {
  static final String FLAG = "-AMPL";
  static final String VARIABLE = "cleave_options";

  /** Clients pass this to ask for the .sol file, which is always written. */
  private static final String WANT_SOLUTION = "wantsol";

  private AmplKeywords() {}

  /** Takes STUB -AMPL key=value ...; those keys come after the variable's, and so override them. */
  static List<String> toArguments(List<String> call, @Nullable String variable) {
    if (call.indexOf(FLAG) != 1) {
      throw new UsageException("cleave: write cleave STUB -AMPL [key=value ...]");
    }
    List<String> words = words(variable == null ? "" : variable);
    for (String word : call.subList(2, call.size())) {
      int equals = word.indexOf('=');
      words.addAll(words(equals < 0 ? word : word.substring(0, equals)));
      if (equals >= 0 && equals + 1 < word.length()) {
        words.add(unquoted(word.substring(equals + 1)));
      }
    }
    List<String> arguments = new ArrayList<>(List.of(FLAG));
    for (int k = 0; k < words.size(); k += 2) {
      String key = words.get(k).toLowerCase(Locale.ROOT).replace('-', '_');
      if (!keys().contains(key)) {
        throw new UsageException(
            "cleave: there is no option "
                + words.get(k)
                + "; there are "
                + String.join(", ", keys()));
      }
      if (k + 1 == words.size()) {
        throw new UsageException(
            "cleave: the option " + key + " needs a value, as in " + key + "=VALUE");
      }
      if (!key.equals(WANT_SOLUTION)) {
        arguments.add("--" + key.replace('_', '-') + "=" + words.get(k + 1));
      }
    }
    String stub = call.get(0);
    boolean whole =
        stub.toLowerCase(Locale.ROOT).endsWith(".nl")
            && !Files.exists(Arguments.toPath(stub + ".nl"));
    arguments.addAll(List.of("--", whole ? stub : stub + ".nl"));
    return arguments;
  }

  private static List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      keys.add(setting.name().toLowerCase(Locale.ROOT));
    }
    keys.addAll(
        List.of(
            "duals",
            "conflict",
            "relax",
            "tolerance",
            "solutions",
            "plugins",
            "outlev",
            WANT_SOLUTION));
    return keys;
  }

  /** Splits at blanks and = signs, except within quotes. */
  static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    for (int start = 0, end = 0; start < text.length(); start = ++end) {
      char first = text.charAt(start);
      if (isQuote(first) && text.indexOf(first, start + 1) > 0) {
        end = text.indexOf(first, start + 1) + 1;
      }
      while (end < text.length()
          && text.charAt(end) != '='
          && !Character.isWhitespace(text.charAt(end))) {
        end++;
      }
      if (end > start) {
        words.add(unquoted(text.substring(start, end)));
      }
    }
    return words;
  }

  private static String unquoted(String word) {
    boolean quoted =
        word.length() > 1 && isQuote(word.charAt(0)) && word.endsWith(word.substring(0, 1));
    return quoted ? word.substring(1, word.length() - 1) : word;
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }
}
