package org.cleave.io.internal.mod.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.io.internal.common.Source;
import org.jspecify.annotations.Nullable;

/**
 * AMPL's printf, which is C's on doubles and strings. Java's own formatter differs from it in %g,
 * in rounding, and in refusing a double for %d.
 */
public final class Printf {
  /** Stands for a value that is lacking. Any conversion prints it as a dot. */
  public static final Object GAP = Optional.empty();

  private static final Pattern PIECE =
      Pattern.compile(
          "\\\\(.)|%([-+ 0#]*)(\\d{1,4}|\\*)?(?:\\.(\\d{0,4}|\\*)(?=\\D))?l?(.?)", Pattern.DOTALL);
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.+-]*");
  private static final int DEFAULT_PRECISION = 6;
  private static final int ALL_DIGITS = 17;
  private static final int LEAST_PLAIN_EXPONENT = -4;
  private static final int WIDEST = 9999;

  private final Iterator<Object> arguments;
  private boolean tookArgument;

  private Printf(List<Object> arguments) {
    this.arguments = arguments.iterator();
  }

  /**
   * Takes a format and its arguments. As in AMPL, the format starts again while any are left.
   *
   * @throws IllegalArgumentException with a reason, if they do not fit
   */
  public static String format(List<Object> formatAndArguments) {
    Printf printf = new Printf(formatAndArguments);
    String format = plain(printf.next());
    StringBuilder text = new StringBuilder();
    do {
      printf.tookArgument = false;
      text.append(
          PIECE
              .matcher(format)
              .replaceAll(piece -> Matcher.quoteReplacement(printf.convert(piece))));
    } while (printf.tookArgument && printf.arguments.hasNext());
    if (printf.arguments.hasNext()) {
      throw new IllegalArgumentException("the format has no place for its arguments");
    }
    return text.toString();
  }

  /** Returns a string as it is, and a number in full. */
  public static String plain(Object item) {
    return item instanceof Double number
        ? general(number, 0)
        : item.equals(GAP) ? "." : item.toString();
  }

  /** Does the same, but quotes a string where a data section needs that. */
  public static String asData(Object item) {
    return item instanceof String word && !PLAIN_WORD.matcher(word).matches()
        ? Tuple.spell(word)
        : plain(item);
  }

  /**
   * Returns a number as %g does. With no digits given, it has as many as tell it from any other.
   */
  public static String general(double value, int digits) {
    if (Double.isInfinite(value)) {
      return Double.toString(value);
    }
    BigDecimal number =
        (digits <= 0 ? BigDecimal.valueOf(value) : rounded(value, Math.min(digits, WIDEST)))
            .stripTrailingZeros();
    int exponent = exponentOf(number);
    return exponent < LEAST_PLAIN_EXPONENT || exponent >= (digits <= 0 ? ALL_DIGITS : digits)
        ? scientific(number, number.precision() - 1)
        : number.toPlainString();
  }

  private Object next() {
    if (!arguments.hasNext()) {
      throw new IllegalArgumentException("the format needs more arguments than there are");
    }
    tookArgument = true;
    return arguments.next();
  }

  private String convert(MatchResult piece) {
    if (piece.group(1) != null) {
      return switch (piece.group(1)) {
        case "n" -> "\n";
        case "t" -> "\t";
        case "r" -> "\r";
        case "\\", "\"", "'" -> piece.group(1);
        default -> piece.group();
      };
    } else if (piece.group(5).equals("%")) {
      return "%";
    } else if (!piece.group(5).matches("[sqQdiufeEgG]")) {
      throw new IllegalArgumentException(
          Source.quote(piece.group()) + " is no conversion; write %% for a percent sign");
    }
    String flags = piece.group(2);
    int width = size(piece.group(3), 0);
    int precision = size(piece.group(4), -1);
    char conversion = piece.group(5).charAt(0);
    Object item = next();
    boolean isText = "sqQ".indexOf(conversion) >= 0 || item.equals(GAP);
    String body =
        isText ? text(item, conversion, precision) : number(item, conversion, precision, flags);
    String padding = " ".repeat(Math.max(0, Math.abs(width) - body.length()));
    if (flags.contains("-") || width < 0) {
      return body + padding;
    }
    return flags.contains("0") && !isText
        ? body.replaceFirst("^[-+ ]?", "$0" + "\\0".repeat(padding.length()))
        : padding + body;
  }

  private int size(@Nullable String written, int otherwise) {
    if ("*".equals(written)) {
      return (int) Math.max(-WIDEST, Math.min(numberOf(next(), '*'), WIDEST));
    }
    return written == null ? otherwise : Integer.parseInt("0" + written);
  }

  private static String text(Object item, char conversion, int precision) {
    return switch (conversion) {
      case 'q' -> asData(item);
      case 'Q' -> item instanceof String ? Tuple.spell(item) : plain(item);
      case 's' ->
          precision < 0
              ? plain(item)
              : plain(item).substring(0, Math.min(precision, plain(item).length()));
      default -> plain(item);
    };
  }

  private static String number(Object item, char conversion, int precision, String flags) {
    double value = numberOf(item, conversion);
    int digits = precision < 0 ? DEFAULT_PRECISION : precision;
    String text =
        Double.isInfinite(value)
            ? Double.toString(value)
            : switch (Character.toLowerCase(conversion)) {
              case 'f' ->
                  new BigDecimal(value).setScale(digits, RoundingMode.HALF_EVEN).toPlainString();
              case 'e' -> scientific(rounded(value, digits + 1), digits);
              case 'g' -> general(value, digits);
              default -> new BigDecimal(value).setScale(0, RoundingMode.HALF_UP).toPlainString();
            };
    String sign =
        text.startsWith("-") ? "" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    return sign + (Character.isUpperCase(conversion) ? text.replace('e', 'E') : text);
  }

  private static double numberOf(Object item, char conversion) {
    if (item instanceof Double number) {
      return number;
    }
    throw new IllegalArgumentException(
        "%"
            + conversion
            + " needs a number, not "
            + Source.quote(plain(item))
            + "; a string takes %s");
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponentOf(BigDecimal number) {
    return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
  }

  private static String scientific(BigDecimal number, int decimals) {
    int exponent = exponentOf(number);
    String mantissa =
        number
            .scaleByPowerOfTen(-exponent)
            .setScale(decimals, RoundingMode.HALF_EVEN)
            .toPlainString();
    return mantissa + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
