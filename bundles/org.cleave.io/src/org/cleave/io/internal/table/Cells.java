package org.cleave.io.internal.table;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.io.internal.common.Encodings;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Printf;
import org.jspecify.annotations.Nullable;

/**
 * Turns cells into numbers and strings, and back.
 *
 * <p>A number may have a decimal point or a decimal comma, and groups of thousands. Most can be
 * read one way only. One such as 1,250 is read as the others of its file show, and never by a
 * guess.
 */
final class Cells {
  private static final Pattern WITH_POINT = number('.', ',');
  private static final Pattern WITH_COMMA = number(',', '.');

  /**
   * A subscript such as 007, 12E3 or a long serial number would not come back as it was written.
   */
  private static final Pattern NUMERIC_ITEM =
      Pattern.compile("-?(0|[1-9]\\d{0,14})([.,]\\d+)?(e[-+]\\d+)?");

  /** A spreadsheet takes what starts so for a formula, unless an apostrophe comes first. */
  private static final Pattern FORMULA = Pattern.compile("'*(\\s*[-=+@]|[\\t\\r])");

  private final @Nullable Character shownMark;
  private final boolean pointIsUsual;

  /**
   * Makes one for a file.
   *
   * @param shownMark the decimal mark that is declared, or that its numbers show
   * @param pointIsUsual whether 1.250 may be taken for a decimal while nothing shows that
   */
  Cells(@Nullable Character shownMark, boolean pointIsUsual) {
    this.shownMark = shownMark;
    this.pointIsUsual = pointIsUsual;
  }

  private static Pattern number(char mark, char group) {
    String whole = "(\\d+|[1-9]\\d{0,2}([" + group + " ']\\d{3}){1,6})";
    return Pattern.compile(
        "[-+]?(" + whole + "([" + mark + "]\\d*)?|[" + mark + "]\\d+)([eE][-+]?\\d+)?");
  }

  /** Returns the decimal marks of the cells that have one reading only. */
  static Set<Character> marksShownBy(Stream<String> cells) {
    Set<Character> marks = new HashSet<>();
    cells
        .map(Cells::plain)
        .filter(cell -> cell.contains(".") || cell.contains(","))
        .forEach(
            cell -> {
              boolean withPoint = WITH_POINT.matcher(cell).matches();
              if (withPoint != WITH_COMMA.matcher(cell).matches()) {
                marks.add(withPoint ? '.' : ',');
              }
            });
    return marks;
  }

  /**
   * Returns a cell's number.
   *
   * @throws IllegalArgumentException with the end of a sentence, if it has none or two
   */
  double number(String cell) {
    String text = plain(cell);
    double withPoint = reading(text, WITH_POINT, '.');
    double withComma = reading(text, WITH_COMMA, ',');
    if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
      return word(text);
    } else if (Double.isNaN(withPoint) || Double.isNaN(withComma) || withPoint == withComma) {
      return Double.isNaN(withPoint) ? withComma : withPoint;
    } else if (shownMark == null && !(pointIsUsual && text.contains("."))) {
      throw new IllegalArgumentException(
          "could be "
              + Printf.plain(withPoint)
              + " or "
              + Printf.plain(withComma)
              + "; add \"decimal=point\" or \"decimal=comma\" to the table's strings");
    }
    return hasDecimalComma() ? withComma : withPoint;
  }

  private static double reading(String text, Pattern form, char mark) {
    if (!form.matcher(text).matches()) {
      return Double.NaN;
    }
    String bare =
        text.replace(mark == '.' ? "," : ".", "")
            .replace(" ", "")
            .replace("'", "")
            .replace(',', '.');
    return Numbers.parse(bare, 0, bare.length());
  }

  private static double word(String text) {
    double infinite = Numbers.parseExtended(text, 0, text.length());
    if (Double.isInfinite(infinite)) {
      return infinite;
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    boolean hasDigit = text.chars().anyMatch(Character::isDigit);
    throw new IllegalArgumentException(
        "is no number"
            + (hasDigit
                ? "; save the column as plain numbers, without units, signs of currency or percent"
                : ""));
  }

  /** Returns a subscript or a symbolic value: a Double if it plainly is one, and else a String. */
  Object item(String cell) {
    String text = plain(cell);
    boolean isNumber =
        NUMERIC_ITEM.matcher(text).matches()
            && (!text.contains(",") || hasDecimalComma() || (shownMark == null && !pointIsUsual));
    return isNumber ? (Object) number(cell) : text(cell);
  }

  /** Returns a cell's text, without the blanks around it or the apostrophe that guarded it. */
  static String text(String cell) {
    String text = Source.composed(Encodings.line(cell));
    return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  /** As in AMPL's data, a dot also stands for no value. */
  static boolean isEmpty(String cell) {
    return Encodings.line(cell).isEmpty() || Encodings.line(cell).equals(".");
  }

  /** Returns the cell for a Double or a String, and an empty one for anything else. */
  String of(@Nullable Object value) {
    if (value instanceof Double number && number != Double.NEGATIVE_INFINITY) {
      return number.isNaN() ? "" : Printf.plain(number).replace('.', hasDecimalComma() ? ',' : '.');
    }
    String text = value instanceof Double || value instanceof String ? value.toString() : "";
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  private boolean hasDecimalComma() {
    return shownMark != null && shownMark == ',';
  }

  private static String plain(String cell) {
    char[] characters = text(cell).toCharArray();
    for (int k = 0; k < characters.length; k++) {
      characters[k] = Encodings.plain(characters[k]);
    }
    return new String(characters);
  }
}
