package org.cleave.general.internal.separator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cleave.reform.internal.lift.Lifting;

/**
 * Finds the minors zz* whose entries are all columns. For real z, those are the cliques of the
 * graph of products, with the constant 1. Two columns whose squares come as a sum, e² + f², also
 * make one complex number e + if, as a voltage does; a product of two such needs no column e·f
 * (Jabr 2006).
 */
final class ProductMinors {
  private static final int LARGEST_CLIQUE = 6;
  private static final int MOST_CLIQUES = 1000;

  private final ProductTable table;

  ProductMinors(ProductTable table) {
    this.table = table;
  }

  List<Minor> real() {
    return cliquesOf(table.squared().stream().map(List::of).toList()).stream()
        .map(this::realMinor)
        .toList();
  }

  List<Minor> complex(List<Lifting.LinearRow> rows) {
    return cliquesOf(numbersIn(rows)).stream()
        .filter(clique -> clique.stream().anyMatch(number -> number.size() > 1))
        .map(this::complexMinor)
        .toList();
  }

  /** Pairs the columns whose squares are the only two with some weight in a row. */
  private List<List<Integer>> numbersIn(List<Lifting.LinearRow> rows) {
    Map<Integer, Integer> unpaired = new TreeMap<>();
    table.squared().forEach(j -> unpaired.put(table.of(j, j), j));
    List<List<Integer>> numbers = new ArrayList<>();
    for (Lifting.LinearRow row : rows) {
      Map<Double, List<Integer>> byWeight = new TreeMap<>();
      for (int k = 0; k < row.form().size(); k++) {
        Integer root = unpaired.get(row.form().index(k));
        if (root != null) {
          byWeight
              .computeIfAbsent(row.form().coefficient(k), weight -> new ArrayList<>())
              .add(root);
        }
      }
      for (List<Integer> parts : byWeight.values()) {
        if (parts.size() == 2 && table.of(parts.get(0), parts.get(1)) == ProductTable.MISSING) {
          numbers.add(parts.stream().sorted().toList());
          parts.forEach(j -> unpaired.remove(table.of(j, j)));
        }
      }
    }
    unpaired.values().forEach(j -> numbers.add(List.of(j)));
    return numbers;
  }

  /** Grows each edge that no clique has yet into a clique, greedily. */
  private List<List<List<Integer>>> cliquesOf(List<List<Integer>> numbers) {
    Map<Integer, List<Integer>> byFirstPart = new HashMap<>();
    numbers.forEach(number -> byFirstPart.put(number.get(0), number));
    Set<Set<List<Integer>>> covered = new HashSet<>();
    List<List<List<Integer>>> cliques = new ArrayList<>();
    for (List<Integer> first : numbers) {
      List<List<Integer>> neighbours =
          table.partnersOf(first.get(0)).stream()
              .map(byFirstPart::get)
              .filter(other -> other != null && areJoined(first, other))
              .toList();
      for (List<Integer> second : neighbours) {
        if (cliques.size() < MOST_CLIQUES && !covered.contains(Set.of(first, second))) {
          List<List<Integer>> clique = new ArrayList<>(List.of(first, second));
          for (List<Integer> other : neighbours) {
            if (clique.size() < LARGEST_CLIQUE
                && clique.stream().allMatch(member -> areJoined(member, other))) {
              clique.add(other);
            }
          }
          for (int i = 0; i < clique.size(); i++) {
            for (int k = 0; k < i; k++) {
              covered.add(Set.of(clique.get(i), clique.get(k)));
            }
          }
          cliques.add(clique);
        }
      }
    }
    return cliques;
  }

  private boolean areJoined(List<Integer> one, List<Integer> other) {
    return !one.equals(other)
        && one.stream()
            .allMatch(j -> other.stream().allMatch(k -> table.of(j, k) != ProductTable.MISSING));
  }

  private Minor realMinor(List<List<Integer>> clique) {
    int[] columns =
        IntStream.concat(
                IntStream.of(ProductTable.ONE), clique.stream().mapToInt(number -> number.get(0)))
            .toArray();
    Minor minor = new Minor(columns.length);
    for (int i = 0; i < columns.length; i++) {
      for (int k = 0; k <= i; k++) {
        minor.add(i, k, 1, table.of(columns[i], columns[k]));
      }
    }
    return minor;
  }

  /** (a + ib)(c − id) = ac + bd + i(bc − ad). */
  private Minor complexMinor(List<List<Integer>> clique) {
    Minor minor = new Minor(2 * clique.size());
    for (int i = 0; i < clique.size(); i++) {
      for (int k = 0; k <= i; k++) {
        for (int p = 0; p < clique.get(i).size(); p++) {
          for (int q = 0; q < clique.get(k).size(); q++) {
            int column = table.of(clique.get(i).get(p), clique.get(k).get(q));
            if (p == q) {
              minor.addReal(i, k, 1, column);
            } else if (k < i) {
              minor.addImaginary(i, k, p - q, column);
            }
          }
        }
      }
    }
    return minor;
  }
}
