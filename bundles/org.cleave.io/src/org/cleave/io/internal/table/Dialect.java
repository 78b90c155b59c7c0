package org.cleave.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.cleave.io.internal.common.Source;
import org.jspecify.annotations.Nullable;

/**
 * What the strings of a table's declaration say, as AMPL's handler amplcsv reads them. The option
 * decimal is Cleave's own.
 *
 * @param separator none if the heading is to show it
 * @param decimalMark none if the numbers are to show it
 */
public record Dialect(
    String file,
    @Nullable Character separator,
    char quote,
    @Nullable Character decimalMark,
    boolean hasHeading,
    boolean overwrites) {
  private static final Map<String, Map<String, Character>> OPTIONS =
      Map.of(
          "sep", Map.of("comma", ',', "semicolon", ';', "colon", ':', "tab", '\t', "space", ' '),
          "quote", Map.of("none", '"', "double", '"', "single", '\''),
          "decimal", Map.of("point", '.', "comma", ','),
          "header", Map.of("true", 'y', "false", 'n'));

  private static final Pattern OTHER_HANDLER =
      Pattern.compile("(?i)amplxl|e?odbc|tableproxy|.*\\.(xls.?|ods|mdb|accdb|tab|bit|db)");

  /**
   * Reads the strings of a table of some name.
   *
   * @throws IllegalArgumentException with a reason, if one is not understood
   */
  public static Dialect of(String table, List<String> strings) {
    Map<String, Character> chosen = new HashMap<>();
    List<String> files = new ArrayList<>();
    for (String text : strings) {
      if (OTHER_HANDLER.matcher(text).matches()) {
        throw new IllegalArgumentException(
            "only CSV tables are supported, and not "
                + Source.quote(text)
                + "; save it as CSV, and write \"amplcsv\"");
      } else if (text.matches("(?!verbose)\\w+=[^./]*")) {
        int equals = text.indexOf('=');
        choose(text.substring(0, equals), text.substring(equals + 1), chosen);
      } else if (!text.matches("amplcsv(\\.dll)?|overwrite|verbose(=.*)?")) {
        files.add(text);
      }
    }
    if (files.size() > 1) {
      throw new IllegalArgumentException(
          "a table has one file, but this names " + String.join(" and ", files));
    }
    String name = files.isEmpty() ? table : files.get(0);
    return new Dialect(
        name.matches("(?s).*\\.\\p{Alpha}\\w*") ? name : name + ".csv",
        chosen.get("sep"),
        chosen.getOrDefault("quote", '"'),
        chosen.get("decimal"),
        chosen.getOrDefault("header", 'y') == 'y',
        strings.contains("overwrite"));
  }

  private static void choose(String option, String value, Map<String, Character> chosen) {
    Map<String, Character> values = OPTIONS.get(option);
    if (values == null) {
      throw new IllegalArgumentException(
          "a table has no option "
              + option
              + "; there are "
              + String.join(", ", new TreeSet<>(OPTIONS.keySet())));
    } else if (!values.containsKey(value)) {
      throw new IllegalArgumentException(
          option
              + " is one of "
              + String.join(", ", new TreeSet<>(values.keySet()))
              + ", and not "
              + Source.quote(value));
    }
    chosen.put(option, values.get(value));
  }
}
