package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.mod.formula.Tuple;

/**
 * What AMPL calls a problem: the variables that are free, the rows that count, and the options.
 * What it leaves out is fixed or dropped.
 */
final class Selection {
  /** The instances of one entity that take part. */
  private static final class Part {
    final List<Supplier<List<Tuple>>> listings = new ArrayList<>();
    final Map<Tuple, Boolean> commanded = new HashMap<>();
    boolean isWhole;
  }

  final Map<String, String> options = new HashMap<>();

  private final Map<Entity, Part> parts = new HashMap<>();

  /** Takes in all of an entity, also the instances that later data gives it. */
  void include(Entity entity) {
    partOf(entity).isWhole = true;
  }

  /** Takes in some instances, which are listed anew for each solve. */
  void include(Entity entity, Supplier<List<Tuple>> listing) {
    partOf(entity).listings.add(listing);
  }

  /** Takes an instance in or out, whatever was said of it before. */
  void set(Entity entity, Tuple instance, boolean takesPart) {
    partOf(entity).commanded.put(instance, takesPart);
  }

  /** Drops every objective but one. */
  void choose(ObjectiveEntity objective, Tuple instance) {
    parts.keySet().removeIf(ObjectiveEntity.class::isInstance);
    set(objective, instance, true);
  }

  boolean mentions(Entity entity) {
    return parts.containsKey(entity);
  }

  /** Returns a test of which instances take part, with the data as it now stands. */
  Predicate<Tuple> instancesOf(Entity entity) {
    Part part = parts.getOrDefault(entity, new Part());
    Set<Tuple> listed = new HashSet<>();
    for (Supplier<List<Tuple>> listing : part.listings) {
      listed.addAll(listing.get());
    }
    return instance ->
        part.commanded.getOrDefault(instance, part.isWhole || listed.contains(instance));
  }

  /** Returns an option's number, or else a default. */
  double number(String option, double otherwise) {
    String text = options.getOrDefault(option, "").strip();
    double number = Numbers.parse(text, 0, text.length());
    return Double.isNaN(number) ? otherwise : number;
  }

  private Part partOf(Entity entity) {
    if (!parts.containsKey(entity)) {
      parts.put(entity, new Part());
    }
    return Objects.requireNonNull(parts.get(entity));
  }
}
