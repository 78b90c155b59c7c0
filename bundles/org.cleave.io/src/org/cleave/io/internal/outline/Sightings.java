package org.cleave.io.internal.outline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** The expressions that each stretch of a model's text has stood for, one for each instance. */
final class Sightings {
  private final Map<Place, List<Expression>> instances = new LinkedHashMap<>();
  private final Map<Expression, Place> places = new HashMap<>();

  void add(Place place, Expression expression) {
    if (expression instanceof Variable) {
      return;
    }
    instances.computeIfAbsent(place, key -> new ArrayList<>()).add(expression);
    places.putIfAbsent(expression, place);
    if (expression instanceof Sum sum) {
      // A product gets no place of its own where it has a factor, and a term takes in its weight.
      boolean isWeighted = sum.operands().size() == 1 && sum.constant() == 0;
      for (Expression term : sum.operands()) {
        if (!(term instanceof Variable)) {
          places.merge(term, place, (own, outer) -> isWeighted && holds(outer, own) ? outer : own);
        }
      }
    }
  }

  /** Returns where an expression is written. */
  Optional<Place> placeOf(Expression expression) {
    return Optional.ofNullable(places.get(expression));
  }

  List<Expression> at(Place place) {
    return instances.getOrDefault(place, List.of());
  }

  /** Returns the instances of the smallest stretch that covers an offset. */
  List<Expression> at(Path file, int offset) {
    return instances.keySet().stream()
        .filter(place -> place.start() <= offset && offset < place.end())
        .filter(place -> fileOf(place).equals(file))
        .min(Comparator.comparingInt(place -> place.end() - place.start()))
        .map(this::at)
        .orElse(List.of());
  }

  static Path fileOf(Place place) {
    return Path.of(place.source().name()).toAbsolutePath().normalize();
  }

  private static boolean holds(Place outer, Place inner) {
    return outer.source().equals(inner.source())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }
}
