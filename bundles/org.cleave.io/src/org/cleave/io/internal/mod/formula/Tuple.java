package org.cleave.io.internal.mod.formula;

import java.util.Arrays;
import java.util.List;
import org.cleave.io.internal.common.Numbers;
import org.jspecify.annotations.Nullable;

/** A member of a set, or a list of subscripts. Each item is a Double or a String. */
public final class Tuple {
  public static final Tuple EMPTY = new Tuple();

  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final Object[] items;
  private final int hash;

  /** Keeps the array. */
  public Tuple(Object... items) {
    this.items = items;
    long mixed = 0;
    for (Object item : items) {
      // Small whole doubles differ in few bits, on which Arrays.hashCode collides badly.
      mixed = (mixed + item.hashCode()) * MIXER;
      mixed ^= mixed >>> Integer.SIZE;
    }
    hash = (int) mixed;
  }

  public int size() {
    return items.length;
  }

  public Object get(int index) {
    return items[index];
  }

  Tuple part(int from, int to) {
    return from == 0 && to == items.length ? this : new Tuple(Arrays.copyOfRange(items, from, to));
  }

  public Tuple followedBy(Tuple rest) {
    Object[] joined = Arrays.copyOf(items, items.length + rest.items.length);
    System.arraycopy(rest.items, 0, joined, items.length, rest.items.length);
    return new Tuple(joined);
  }

  /** Returns a name with these subscripts, spelt as AMPL does: ship['Oslo',3]. */
  public String subscripting(String name) {
    return items.length == 0
        ? name
        : appendTo(new StringBuilder(name).append('[')).append(']').toString();
  }

  private StringBuilder appendTo(StringBuilder text) {
    for (int k = 0; k < items.length; k++) {
      text.append(k == 0 ? "" : ",").append(spell(items[k]));
    }
    return text;
  }

  /** Returns an item without quotes. */
  public static String text(Object item) {
    return item instanceof Double number ? Numbers.text(number) : item.toString();
  }

  public List<Object> items() {
    return List.of(items);
  }

  /** Spells an item as a model would. */
  public static String spell(Object item) {
    return item instanceof Double number
        ? Numbers.text(number)
        : "'" + item.toString().replace("'", "''") + "'";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tuple that && hash == that.hash && Arrays.equals(items, that.items);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return items.length == 1
        ? spell(items[0])
        : appendTo(new StringBuilder("(")).append(')').toString();
  }
}
