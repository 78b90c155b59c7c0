package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cleave.io.internal.common.Limits;
import org.jspecify.annotations.Nullable;

/** An expression such as {i in I, (i, j) in E: i &lt; j}. It binds dummies, and it is a set. */
public final class Indexing extends Formula {
  /** One set to run through, or the slice of it that has the given items at the given places. */
  public static final class Part {
    private final Formula set;
    private final int firstSlot;
    private final List<Formula> given;
    private final BitSet givenPlaces;
    private final int width;

    /** The items that are not given go to consecutive slots. */
    public Part(Formula set, int firstSlot, List<Formula> given, BitSet givenPlaces) {
      this.set = set;
      this.firstSlot = firstSlot;
      this.given = given;
      this.givenPlaces = givenPlaces;
      width = SetOperation.dimensionOf(set) - given.size();
    }

    Members members(Scope scope) {
      Members all = set.members(scope);
      return given.isEmpty()
          ? all
          : all.slice(givenPlaces, items(given, scope), scope.evaluation(), set.place());
    }

    void bind(Tuple member, Scope scope) {
      for (int k = 0; k < width; k++) {
        scope.set(firstSlot + k, member.get(k));
      }
    }
  }

  private final List<Part> parts;
  private final @Nullable Formula condition;
  private final boolean rectangular;
  private final int dimension;

  public Indexing(Place place, List<Part> parts, @Nullable Formula condition, boolean rectangular) {
    super(place, formulas(parts, condition));
    this.parts = parts;
    this.condition = condition;
    this.rectangular = rectangular && !parts.isEmpty();
    int items = 0;
    for (Part part : parts) {
      items += part.width;
    }
    dimension = SetOperation.limitedDimension(items, place);
  }

  /** Returns the indexing of what has no subscripts. Its one member is the empty tuple. */
  public static Indexing none(Place place) {
    return new Indexing(place, List.of(), null, false);
  }

  private static List<Formula> formulas(List<Part> parts, @Nullable Formula condition) {
    List<Formula> formulas = new ArrayList<>();
    for (Part part : parts) {
      formulas.add(part.set);
      formulas.addAll(part.given);
    }
    if (condition != null) {
      formulas.add(condition);
    }
    return formulas;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  /** Returns whether it is the plain product of its parts, whose members are cheap to test. */
  public boolean isRectangular() {
    return rectangular;
  }

  public Cursor open(Scope scope) {
    if (rectangular && parts.size() > 1 && members(scope).size() > Limits.ITERATIONS) {
      throw place().fault(Limits.exceeded("steps through indexing sets", Limits.ITERATIONS));
    }
    return new Cursor(parts, condition, scope, place());
  }

  /** Counts the members without keeping them, and may stop once there are more than enough. */
  public long count(Scope scope, long enough) {
    if (rectangular) {
      return members(scope).size();
    }
    long count = 0;
    for (Cursor cursor = open(scope); count <= enough && cursor.next(); ) {
      count++;
    }
    return count;
  }

  /** Sets the dummies to a tuple's items, and returns whether it is a member. */
  public boolean bind(Tuple tuple, Scope scope) {
    int from = 0;
    for (Part part : parts) {
      Tuple items = tuple.part(from, from + part.width);
      if (!part.members(scope).contains(items)) {
        return false;
      }
      part.bind(items, scope);
      from += part.width;
    }
    return condition == null || condition.truth(scope);
  }

  /** Sets the dummies to the items of a tuple that was a member, and may be so no longer. */
  public void recall(Tuple tuple, Scope scope) {
    int from = 0;
    for (Part part : parts) {
      part.bind(tuple.part(from, from + part.width), scope);
      from += part.width;
    }
  }

  @Override
  Object compute(Scope scope) {
    if (rectangular) {
      Members product = parts.get(0).members(scope);
      int width = parts.get(0).width;
      for (Part part : parts.subList(1, parts.size())) {
        product = new Members.Cross(product, width, part.members(scope));
        width += part.width;
      }
      return product;
    }
    Members.Listed listed = new Members.Listed();
    for (Cursor cursor = open(scope); cursor.next(); ) {
      listed.add(cursor.member(), place());
    }
    return listed;
  }
}
