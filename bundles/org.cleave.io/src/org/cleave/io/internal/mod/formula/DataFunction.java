package org.cleave.io.internal.mod.formula;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.cleave.io.internal.common.Algebra;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Source;
import org.cleave.model.Expression;
import org.cleave.model.Functions;

/** A call of one of AMPL's own functions. But for those that round, they take no variables. */
public final class DataFunction extends Formula {
  public static final List<String> NAMES =
      List.of(
          "atan2", "card", "ceil", "first", "floor", "last", "member", "next", "nextw", "ord",
          "ord0", "prev", "prevw", "round", "trunc");

  /** Rounding to more places than this, on either side of the point, changes nothing further. */
  private static final int MOST_PLACES = 400;

  private final String name;
  private final List<Formula> arguments;

  public DataFunction(Place place, String name, List<Formula> arguments) {
    super(place, arguments);
    this.name = name;
    this.arguments = arguments;
    int count = arguments.size();
    boolean accepted =
        switch (name) {
          case "round", "trunc" -> count <= 2;
          case "atan2", "member", "ord", "ord0" -> count == 2;
          case "next", "nextw", "prev", "prevw" -> count == 2 || count == 3;
          default -> count == 1;
        };
    if (!accepted) {
      throw place.fault(name + " does not take " + count + " argument(s) here");
    }
  }

  /** Returns whether a function's second argument is a set, which a dummy's own can stand for. */
  public static boolean locatesMember(String name) {
    return name.startsWith("ord") || name.startsWith("next") || name.startsWith("prev");
  }

  static double truncate(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  @Override
  Object compute(Scope scope) {
    Formula first = arguments.get(0);
    Formula last = arguments.get(arguments.size() - 1);
    return switch (name) {
      case "atan2" -> Math.atan2(first.number(scope), last.number(scope));
      case "ceil", "floor", "round", "trunc" ->
          rounded(first.quantity(scope), arguments.size() == 1 ? 0 : last.number(scope));
      case "card" -> (double) first.members(scope).size();
      case "first" -> memberAt(first.members(scope), 1);
      case "last" -> memberAt(first.members(scope), (double) first.members(scope).size());
      case "member" -> memberAt(last.members(scope), first.number(scope));
      default -> relative(first.member(scope), arguments.get(1).members(scope), scope);
    };
  }

  private Object rounded(Object quantity, double places) {
    if (quantity instanceof Expression x) {
      return switch (name) {
        case "ceil" -> Functions.ceil(x);
        case "floor" -> Functions.floor(x);
        case "round" -> Algebra.rounded(x, places);
        default -> Algebra.truncated(x, places);
      };
    }
    double value = (Double) quantity;
    return switch (name) {
      case "ceil" -> Math.ceil(value);
      case "floor" -> Math.floor(value);
      default -> toPlaces(value, places);
    };
  }

  private double toPlaces(double value, double places) {
    if (Double.isInfinite(value)) {
      return value;
    }
    return name.equals("round")
        ? round(value, places)
        : BigDecimal.valueOf(value).setScale(scale(places), RoundingMode.DOWN).doubleValue();
  }

  /** Rounds a finite number to some decimal places, and halves away from zero. */
  public static double round(double value, double places) {
    return new BigDecimal(value).setScale(scale(places), RoundingMode.HALF_UP).doubleValue();
  }

  private static int scale(double places) {
    return (int) Math.max(-MOST_PLACES, Math.min(places, MOST_PLACES));
  }

  private Object relative(Tuple member, Members set, Scope scope) {
    long position = set.positionOf(member);
    if (position < 0 && !name.equals("ord0")) {
      throw place().fault(member + " is not in " + Source.quote(arguments.get(1).place().text()));
    }
    if (name.startsWith("ord")) {
      return (double) (position + 1);
    }
    double steps = arguments.size() == 3 ? arguments.get(2).number(scope) : 1;
    double target = (double) position + (name.startsWith("next") ? steps : -steps);
    double size = (double) set.size();
    return memberAt(set, 1 + (name.endsWith("w") ? (target % size + size) % size : target));
  }

  private Object memberAt(Members set, double ordinal) {
    if (ordinal != Math.rint(ordinal) || ordinal < 1 || ordinal > (double) set.size()) {
      throw place()
          .fault("a set of " + set.size() + " has no member number " + Numbers.text(ordinal));
    }
    Tuple member = set.get((long) ordinal - 1);
    return member.size() == 1 ? member.get(0) : member;
  }
}
