package org.cleave.report.internal.infeasible;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cleave.engine.Conflict;
import org.cleave.model.Constraint;
import org.cleave.model.Variable;
import org.cleave.report.internal.text.Numbers;

/**
 * The members of a conflict that come from one declaration, or all its sign bounds.
 *
 * @param name the members' name without its subscripts; for sign bounds, their variables' names
 * @param members rows, or bounds as constraints named {@code x.lb} and {@code x.ub}
 */
public record ConflictGroup(Kind kind, String name, List<Constraint> members) {
  /** What a group holds. A sign bound is a bound at zero, which is seldom the mistake. */
  public enum Kind {
    ROWS("row"),
    LOWER_BOUNDS("lower bound"),
    UPPER_BOUNDS("upper bound"),
    SIGN_BOUNDS("sign bound");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }
  }

  /** A reader takes in this many members one by one. */
  private static final int FEW = 3;

  private static final int MOST_NAMES = 8;

  /** Subscripts as in x[1,2], x(1,2), x_1_2 and x12. */
  private static final Pattern SUBSCRIPTS = Pattern.compile("(?<=.)([\\[(].*|[_0-9]++)$");

  /** Groups a conflict. Small groups come first, as a lone member is the likeliest mistake. */
  public static List<ConflictGroup> of(Conflict conflict) {
    Map<List<Object>, ConflictGroup> groups = new LinkedHashMap<>();
    conflict.constraints().forEach(row -> add(Kind.ROWS, row.name(), row, groups));
    for (Variable x : conflict.lowerBounds()) {
      add(Kind.LOWER_BOUNDS, x.name(), x.atLeast(x.lower()).named(x.name() + ".lb"), groups);
    }
    for (Variable x : conflict.upperBounds()) {
      add(Kind.UPPER_BOUNDS, x.name(), x.atMost(x.upper()).named(x.name() + ".ub"), groups);
    }
    List<ConflictGroup> listed = new ArrayList<>();
    List<String> signed = new ArrayList<>();
    List<Constraint> signs = new ArrayList<>();
    for (ConflictGroup group : groups.values()) {
      if (group.kind == Kind.SIGN_BOUNDS) {
        signed.add(group.name);
        signs.addAll(group.members);
      } else {
        listed.add(group);
      }
    }
    listed.sort(Comparator.comparingInt(group -> group.isFolded() ? group.members.size() : 0));
    if (!signs.isEmpty()) {
      listed.add(new ConflictGroup(Kind.SIGN_BOUNDS, firstOf(signed), signs));
    }
    return listed;
  }

  private static void add(
      Kind given, String name, Constraint member, Map<List<Object>, ConflictGroup> groups) {
    boolean isSign = given != Kind.ROWS && (member.lower() == 0 || member.upper() == 0);
    Kind kind = isSign ? Kind.SIGN_BOUNDS : given;
    String stem = SUBSCRIPTS.matcher(name).replaceFirst("");
    groups
        .computeIfAbsent(
            List.of(kind, stem), key -> new ConflictGroup(kind, stem, new ArrayList<>()))
        .members
        .add(member);
  }

  /** Returns whether it has too many members to show each with its condition. */
  public boolean isFolded() {
    return members.size() > FEW;
  }

  /** Returns a line such as "6 rows of capacity". */
  public String title() {
    return Numbers.count(members.size(), kind.noun) + " of " + name;
  }

  /** Returns the first few members' names, and how many more there are. */
  public String someNames() {
    return firstOf(members.stream().map(Constraint::name).toList());
  }

  private static String firstOf(List<String> names) {
    int more = names.size() - MOST_NAMES;
    return more <= 0
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES)) + " and " + Numbers.count(more) + " more";
  }
}
