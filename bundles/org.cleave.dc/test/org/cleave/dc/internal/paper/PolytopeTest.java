package org.cleave.dc.internal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the vertices that cuts leave with those found by trying every choice of planes. */
class PolytopeTest {
  /** Facets are kept a little loose, which moves the sharpest corners by about 1e-7. */
  private static final double SAME = 1e-6;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void cutsAgreeWithEnumeration(int dimension) {
    Random random = new Random(dimension);
    int throughVertices = 0;
    for (int trial = 0; trial < 40; trial++) {
      double[] ones = new double[dimension];
      Arrays.fill(ones, 1);
      Polytope polytope =
          trial % 2 == 0
              ? Polytope.box(new double[dimension], ones)
              : Polytope.simplex(new double[dimension], ones);
      List<Polytope.HalfSpace> planes = new ArrayList<>(polytope.facets());
      for (int cut = 0; cut < 6; cut++) {
        boolean degenerate = random.nextInt(3) > 0;
        Polytope.HalfSpace half = plane(polytope, degenerate, random);
        Optional<Polytope> part = polytope.cut(half, () -> {});
        if (part.isPresent()) {
          polytope = Polytope.of(part.get().toRegion());
          planes.add(half);
          throughVertices += degenerate ? 1 : 0;
          assertSamePoints(enumerate(planes, dimension), polytope.vertices());
          assertSamePoints(enumerate(polytope.facets(), dimension), polytope.vertices());
        }
      }
    }
    assertTrue(dimension == 1 || throughVertices > 10);
  }

  /** Small whole normals make a plane through one vertex pass through others too. */
  private static Polytope.HalfSpace plane(Polytope polytope, boolean degenerate, Random random) {
    List<double[]> vertices = polytope.vertices();
    double[] a = vertices.get(random.nextInt(vertices.size()));
    double[] b = degenerate ? a : vertices.get(random.nextInt(vertices.size()));
    double[] normal = random.ints(a.length, -1, 3).asDoubleStream().toArray();
    double level = 0;
    for (int k = 0; k < a.length; k++) {
      normal[k] += degenerate ? 0 : random.nextDouble();
      level += normal[k] * (a[k] + b[k]) / 2;
    }
    return new Polytope.HalfSpace(normal, level);
  }

  private static List<double[]> enumerate(List<Polytope.HalfSpace> planes, int dimension) {
    List<double[]> found = new ArrayList<>();
    for (int choice = 0; choice < 1 << planes.size(); choice++) {
      if (Integer.bitCount(choice) == dimension) {
        double[] point =
            intersection(
                BitSet.valueOf(new long[] {choice}).stream().mapToObj(planes::get).toList());
        if (planes.stream().allMatch(plane -> plane.excess(point) <= 1e-9)
            && !contains(found, point)) {
          found.add(point);
        }
      }
    }
    return found;
  }

  /** Gauss-Jordan elimination; the point is NaN if the planes do not fix one. */
  private static double[] intersection(List<Polytope.HalfSpace> planes) {
    int size = planes.size();
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = Arrays.copyOf(planes.get(i).normal(), size + 1);
      rows[i][size] = planes.get(i).level();
    }
    for (int k = 0; k < size; k++) {
      int column = k;
      Arrays.sort(rows, k, size, Comparator.comparingDouble(row -> -Math.abs(row[column])));
      double pivot = Math.abs(rows[k][k]) < 1e-9 ? Double.NaN : rows[k][k];
      Arrays.setAll(rows[k], j -> rows[column][j] / pivot);
      for (double[] row : rows) {
        double factor = row == rows[k] ? 0 : row[k];
        Arrays.setAll(row, j -> row[j] - factor * rows[column][j]);
      }
    }
    return Arrays.stream(rows).mapToDouble(row -> row[size]).toArray();
  }

  private static void assertSamePoints(List<double[]> expected, List<double[]> actual) {
    assertEquals(expected.size(), actual.size());
    for (double[] point : expected) {
      assertTrue(contains(actual, point), Arrays.toString(point));
    }
  }

  private static boolean contains(List<double[]> points, double[] point) {
    return points.stream()
        .anyMatch(
            p -> IntStream.range(0, p.length).allMatch(k -> Math.abs(p[k] - point[k]) < SAME));
  }
}
