package org.cleave.dc.internal.paper;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.spi.Region;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * A compact polyhedron B, by its facets and its vertices together. It is immutable.
 *
 * <p>A cut keeps the vertices on its side, and makes a new one on each edge that it crosses (Horst,
 * de Vries and Thoai, 1988). Each vertex records the facets that it lies on, and two are adjacent
 * if no third lies on all that they share. That test needs no distances, so it also holds where
 * more facets meet than the dimension. A cut takes cubic time in the vertices at worst.
 */
final class Polytope {
  /** A vertex this close to a plane, relative to the terms of its equation, lies on it. */
  private static final double ON_PLANE = 1e-12;

  private final int dimension;
  private final List<HalfSpace> facets;
  private final List<Vertex> vertices;

  /** The points with normal·y ≤ level. */
  static final class HalfSpace {
    private final double[] normal;
    private final double level;

    HalfSpace(double[] normal, double level) {
      this.normal = normal;
      this.level = level;
    }

    double[] normal() {
      return normal;
    }

    double level() {
      return level;
    }

    HalfSpace opposite() {
      double[] negated = new double[normal.length];
      Vectors.add(negated, -1, normal, normal.length);
      return new HalfSpace(negated, -level);
    }

    double excess(double[] point) {
      return Vectors.dot(normal, point, normal.length) - level;
    }
  }

  /** A corner, and the numbers of the facets that it lies on. */
  private static final class Vertex {
    private final double[] point;
    private final BitSet facets;

    Vertex(double[] point, BitSet facets) {
      this.point = point;
      this.facets = facets;
    }
  }

  private Polytope(int dimension, List<HalfSpace> facets, List<Vertex> vertices) {
    this.dimension = dimension;
    this.facets = facets;
    this.vertices = vertices;
  }

  static Polytope box(double[] lower, double[] upper) {
    int dimension = lower.length;
    List<HalfSpace> facets = new ArrayList<>();
    for (int k = 0; k < dimension; k++) {
      facets.add(below(dimension, k, lower[k]).opposite());
      facets.add(below(dimension, k, upper[k]));
    }
    List<Vertex> vertices = new ArrayList<>();
    for (int corner = 0; corner < 1 << dimension; corner++) {
      Vertex vertex = new Vertex(new double[dimension], new BitSet());
      for (int k = 0; k < dimension; k++) {
        int side = (corner >> k) & 1;
        vertex.point[k] = side == 0 ? lower[k] : upper[k];
        vertex.facets.set(2 * k + side);
      }
      vertices.add(vertex);
    }
    return new Polytope(dimension, facets, vertices);
  }

  /** Returns the hull of a corner and of the points that move one of its entries up to a tip. */
  static Polytope simplex(double[] corner, double[] tips) {
    int dimension = corner.length;
    List<HalfSpace> facets = new ArrayList<>();
    List<Vertex> vertices = new ArrayList<>();
    double[] normal = new double[dimension];
    for (int k = 0; k <= dimension; k++) {
      Vertex vertex = new Vertex(corner.clone(), new BitSet());
      vertex.facets.set(0, dimension + 1);
      vertex.facets.clear(k);
      vertices.add(vertex);
      if (k < dimension) {
        vertex.point[k] = tips[k];
        normal[k] = tips[k] > corner[k] ? 1 / (tips[k] - corner[k]) : 0;
        facets.add(below(dimension, k, corner[k]).opposite());
      }
    }
    facets.add(
        new HalfSpace(
            normal, 1 + Vectors.dot(normal, corner, normal.length) + slack(normal, vertices)));
    return new Polytope(dimension, facets, vertices);
  }

  List<HalfSpace> facets() {
    return facets;
  }

  List<double[]> vertices() {
    List<double[]> points = new ArrayList<>(vertices.size());
    for (Vertex vertex : vertices) {
      points.add(vertex.point);
    }
    return points;
  }

  /** Returns the part within a half-space, if the plane has vertices strictly on both sides. */
  Optional<Polytope> cut(HalfSpace half, Work work) {
    double slack = slack(half.normal, vertices);
    List<Vertex> inside = new ArrayList<>();
    List<Vertex> outside = new ArrayList<>();
    List<Vertex> kept = new ArrayList<>();
    for (Vertex vertex : vertices) {
      double excess = half.excess(vertex.point);
      if (Math.abs(excess) <= slack) {
        kept.add(onNewFacet(vertex.point, vertex.facets));
      } else {
        (excess < 0 ? inside : outside).add(vertex);
      }
    }
    if (inside.isEmpty() || outside.isEmpty()) {
      return Optional.empty();
    }
    kept.addAll(inside);
    for (Vertex from : inside) {
      work.step();
      for (Vertex to : outside) {
        BitSet shared = (BitSet) from.facets.clone();
        shared.and(to.facets);
        if (isEdge(shared)) {
          kept.add(onNewFacet(crossing(half, from.point, to.point), shared));
        }
      }
    }
    List<HalfSpace> all = new ArrayList<>(facets);
    all.add(new HalfSpace(half.normal, half.level + 2 * slack));
    return Optional.of(withoutRedundantFacets(all, kept));
  }

  private boolean isEdge(BitSet shared) {
    if (shared.cardinality() < dimension - 1) {
      return false;
    }
    int holders = 0;
    for (int v = 0; v < vertices.size() && holders <= 2; v++) {
      BitSet own = vertices.get(v).facets;
      int missing = shared.nextSetBit(0);
      while (missing >= 0 && own.get(missing)) {
        missing = shared.nextSetBit(missing + 1);
      }
      holders += missing < 0 ? 1 : 0;
    }
    return holders == 2;
  }

  private Vertex onNewFacet(double[] point, BitSet others) {
    BitSet all = (BitSet) others.clone();
    all.set(facets.size());
    return new Vertex(point, all);
  }

  private static double[] crossing(HalfSpace half, double[] from, double[] to) {
    double share = half.excess(from) / (half.excess(from) - half.excess(to));
    double[] point = new double[from.length];
    for (int k = 0; k < point.length; k++) {
      point[k] = from[k] + share * (to[k] - from[k]);
    }
    return point;
  }

  /** A plane with fewer vertices on it than the dimension holds no facet. */
  private Polytope withoutRedundantFacets(List<HalfSpace> planes, List<Vertex> corners) {
    List<HalfSpace> needed = new ArrayList<>();
    List<Vertex> renumbered = new ArrayList<>();
    for (Vertex corner : corners) {
      renumbered.add(new Vertex(corner.point, new BitSet()));
    }
    for (int i = 0; i < planes.size(); i++) {
      int touching = 0;
      for (Vertex corner : corners) {
        touching += corner.facets.get(i) ? 1 : 0;
      }
      if (touching >= dimension) {
        for (int v = 0; v < corners.size(); v++) {
          renumbered.get(v).facets.set(needed.size(), corners.get(v).facets.get(i));
        }
        needed.add(planes.get(i));
      }
    }
    return new Polytope(dimension, needed, renumbered);
  }

  private static double slack(double[] normal, List<Vertex> vertices) {
    double largest = 0;
    for (Vertex vertex : vertices) {
      double size = 0;
      for (int k = 0; k < normal.length; k++) {
        size += Math.abs(normal[k] * vertex.point[k]);
      }
      largest = Math.max(largest, size);
    }
    return ON_PLANE * largest;
  }

  private static HalfSpace below(int dimension, int axis, double level) {
    double[] normal = new double[dimension];
    normal[axis] = 1;
    return new HalfSpace(normal, level);
  }

  /** Returns this as plain data: the box around it, and bytes that {@link #of} reads. */
  Region toRegion() {
    double[] lower = vertices.get(0).point.clone();
    double[] upper = lower.clone();
    int words = words(facets.size());
    int entries = 1 + facets.size() * (dimension + 1) + vertices.size() * (dimension + words);
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * entries);
    bytes.putInt(facets.size()).putInt(vertices.size());
    for (HalfSpace facet : facets) {
      put(bytes, facet.normal).putDouble(facet.level);
    }
    for (Vertex vertex : vertices) {
      put(bytes, vertex.point);
      for (long word : Arrays.copyOf(vertex.facets.toLongArray(), words)) {
        bytes.putLong(word);
      }
      for (int k = 0; k < dimension; k++) {
        lower[k] = Math.min(lower[k], vertex.point[k]);
        upper[k] = Math.max(upper[k], vertex.point[k]);
      }
    }
    return Region.box(lower, upper).withBytes(bytes.array());
  }

  static Polytope of(Region region) {
    int dimension = region.lower().length;
    ByteBuffer bytes = ByteBuffer.wrap(region.bytes());
    int facetCount = bytes.getInt();
    int vertexCount = bytes.getInt();
    List<HalfSpace> facets = new ArrayList<>(facetCount);
    for (int i = 0; i < facetCount; i++) {
      facets.add(new HalfSpace(get(bytes, dimension), bytes.getDouble()));
    }
    List<Vertex> vertices = new ArrayList<>(vertexCount);
    long[] words = new long[words(facetCount)];
    for (int v = 0; v < vertexCount; v++) {
      double[] point = get(bytes, dimension);
      for (int w = 0; w < words.length; w++) {
        words[w] = bytes.getLong();
      }
      vertices.add(new Vertex(point, BitSet.valueOf(words)));
    }
    return new Polytope(dimension, facets, vertices);
  }

  private static int words(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  private static ByteBuffer put(ByteBuffer bytes, double[] vector) {
    for (double entry : vector) {
      bytes.putDouble(entry);
    }
    return bytes;
  }

  private static double[] get(ByteBuffer bytes, int length) {
    double[] vector = new double[length];
    for (int k = 0; k < length; k++) {
      vector[k] = bytes.getDouble();
    }
    return vector;
  }
}
