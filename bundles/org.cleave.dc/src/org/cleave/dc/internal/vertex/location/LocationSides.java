package org.cleave.dc.internal.vertex.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.vertex.Cell;
import org.cleave.dc.internal.vertex.SaddleSides;
import org.cleave.numerics.internal.cuts.Oracle;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * Splits {@link Locations} anew on each cell. A term whose nearest centre is settled on the cell is
 * convex there, and is kept exactly. Any other is at least the least of its candidates' tangent
 * planes, which is concave. As cells shrink, few terms stay unsettled, and so the split tightens
 * much faster than one difference g − h for the whole box would.
 */
public final class LocationSides implements SaddleSides, Oracle {
  /** A candidate counts most on its near side, so its tangent is taken this far towards that. */
  private static final double TOWARDS_NEAR_SIDE = 2.0 / 3;

  private final Locations locations;
  private final Distance[] settled;
  private final double[] settledWeights;
  private final double[][] vertices;
  private final double[] concave;
  private final double[] plane;
  private final double[] least;
  private final double[] slope;
  private final double[] touch;
  private final List<Distance> candidates = new ArrayList<>();
  private int settledCount;
  private double size;

  public LocationSides(Locations locations, int dimension) {
    this.locations = locations;
    settled = new Distance[locations.terms().size()];
    settledWeights = new double[settled.length];
    vertices = new double[1 << dimension][dimension];
    concave = new double[vertices.length];
    plane = new double[vertices.length];
    least = new double[vertices.length];
    slope = new double[dimension];
    touch = new double[dimension];
  }

  @Override
  public double[] concaveSide(Cell cell) {
    for (int v = 0; v < vertices.length; v++) {
      for (int k = 0; k < slope.length; k++) {
        vertices[v][k] = cell.entry(v, k);
      }
    }
    Arrays.fill(concave, 0);
    settledCount = 0;
    size = 0;
    for (Locations.Term term : locations.terms()) {
      if (term.weight() < 0) {
        addRepelling(term.weight(), term.pieces().get(0));
      } else if (term.pieces().size() == 1) {
        settle(term.weight(), term.pieces().get(0));
      } else {
        addNearest(term, cell);
      }
    }
    for (int v = 0; v < concave.length; v++) {
      concave[v] -= DcTolerances.rounding(settled.length, size + Math.abs(concave[v]));
    }
    return concave;
  }

  @Override
  public Oracle convexSide(double[] vertex) {
    return this;
  }

  @Override
  public boolean isSeparated() {
    return true;
  }

  /** Evaluates the convex side, rounded down. */
  @Override
  public double evaluate(double[] point, double[] gradient) {
    double linear = locations.linearPart(point, gradient);
    double distances = 0;
    for (int i = 0; i < settledCount; i++) {
      distances += settled[i].accumulate(settledWeights[i], point, gradient);
    }
    return linear + distances - DcTolerances.rounding(settledCount, Math.abs(linear) + distances);
  }

  private void settle(double weight, Distance piece) {
    settled[settledCount] = piece;
    settledWeights[settledCount++] = weight;
  }

  private void addRepelling(double weight, Distance piece) {
    for (int v = 0; v < concave.length; v++) {
      concave[v] += weight * piece.value(vertices[v]);
    }
  }

  private void addNearest(Locations.Term term, Cell cell) {
    Distance surest = term.pieces().get(0);
    double ceiling = Double.POSITIVE_INFINITY;
    for (Distance piece : term.pieces()) {
      double most = piece.most(cell);
      if (most < ceiling) {
        ceiling = most;
        surest = piece;
      }
    }
    candidates.clear();
    for (Distance piece : term.pieces()) {
      if (piece.equals(surest) || piece.least(cell) < ceiling) {
        candidates.add(piece);
      }
    }
    if (candidates.size() == 1) {
      settle(term.weight(), surest);
      return;
    }
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (Distance piece : candidates) {
      spreadTangent(piece, cell);
      size += term.weight() * piece.most(cell);
      for (int v = 0; v < least.length; v++) {
        least[v] = Math.min(least[v], plane[v]);
      }
    }
    Vectors.add(concave, term.weight(), least, least.length);
  }

  private void spreadTangent(Distance piece, Cell cell) {
    piece.approach(cell, TOWARDS_NEAR_SIDE, touch);
    Arrays.fill(slope, 0);
    double base = piece.accumulate(1, touch, slope);
    for (int k = 0; k < slope.length; k++) {
      base += slope[k] * (cell.lower[k] - touch[k]);
    }
    cell.spreadPlane(base, slope, plane);
  }
}
