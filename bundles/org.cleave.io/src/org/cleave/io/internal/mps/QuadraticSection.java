package org.cleave.io.internal.mps;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cleave.io.internal.common.Limits;

/**
 * One matrix Q of an MPS file. QUADOBJ and QSECTION list one triangle, and QMATRIX and QCMATRIX
 * both. QCMATRIX adds x'Qx to its row, and the others half of that.
 */
final class QuadraticSection {
  private static final class Pair {
    final int first;
    final int second;
    final int offset;
    double value;
    double mirror = Double.NaN;

    Pair(int first, int second, int offset, double value) {
      this.first = first;
      this.second = second;
      this.offset = offset;
      this.value = value;
    }
  }

  private final String keyword;
  private final Cards card;
  private final MpsRow row;
  private final boolean triangular;
  private final Map<Long, Pair> pairs = new LinkedHashMap<>();

  QuadraticSection(String keyword, Cards card, MpsRow row) {
    this.keyword = keyword;
    this.card = card;
    this.row = row;
    triangular = keyword.equals("QUADOBJ") || keyword.equals("QSECTION");
    if (row.hasQuadraticPart) {
      throw card.fault(0, "the row " + row.name + " already has a quadratic section");
    }
    row.hasQuadraticPart = true;
  }

  void add(int first, int second, double value) {
    long key = Math.min(first, second) * (long) Limits.ENTITIES + Math.max(first, second);
    Pair earlier = pairs.putIfAbsent(key, new Pair(first, second, card.offset(0), value));
    if (earlier == null) {
      return;
    }
    if (earlier.first != first && triangular) {
      throw card.fault(
          0, keyword + " lists one triangle, but this entry is in both; QMATRIX lists both");
    }
    boolean isFirstMirror = earlier.first != first && Double.isNaN(earlier.mirror);
    if (!isFirstMirror) {
      card.warn(
          "repeats", card.offset(0), "this entry of " + keyword + " is repeated; they add up");
    }
    if (earlier.first == first) {
      earlier.value += value;
    } else {
      earlier.mirror = isFirstMirror ? value : earlier.mirror + value;
    }
  }

  void finish() {
    double scale = keyword.equals("QCMATRIX") ? 1 : 0.5;
    for (Pair pair : pairs.values()) {
      double coefficient = scale * pair.value;
      if (pair.first != pair.second) {
        double mirror = triangular ? pair.value : Double.isNaN(pair.mirror) ? 0 : pair.mirror;
        coefficient += scale * mirror;
        if (mirror != pair.value) {
          card.warn(
              "symmetry",
              pair.offset,
              keyword
                  + " should list both triangles alike; this entry has no equal mirror, and counts as written");
        }
      }
      row.body.add(coefficient, pair.first, pair.second);
    }
  }
}
