package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.core.AxisPlan;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/** Searches {@link Locations} by branching on every variable. */
final class LocationPlan implements AxisPlan {
  private final Locations locations;
  private final FeasibleSet set;
  private final int[] axes;
  private final int[] rising;
  private final AxisRows rows;

  LocationPlan(Locations locations, FeasibleSet set, boolean usesSymmetry) {
    this.locations = locations;
    this.set = set;
    axes = new int[set.variables().size()];
    for (int k = 0; k < axes.length; k++) {
      axes[k] = k;
    }
    rising =
        usesSymmetry && set.isBox()
            ? locations.interchangeable(set.lower(), set.upper())
            : new int[0];
    rows = new AxisRows(set, axes, rising);
  }

  @Override
  public Structure structure() {
    List<String> names = new ArrayList<>();
    for (Variable variable : set.variables()) {
      names.add(variable.name());
    }
    int nonconvex = locations.nonconvexCount();
    int convex = locations.terms().size() - nonconvex;
    String order = rising.length > 1 ? "; the centres are interchangeable, and kept in order" : "";
    return Structure.of(
            "many distances in few variables are bounded together on a box's vertices" + order,
            names)
        .withParts(
            convex == 0 ? "" : convex + " distances that attract",
            nonconvex + " distances that repel, or go to the nearest of several centres");
  }

  /** What breaks the centres' order has been discarded, so another order is another search. */
  @Override
  public String fingerprint() {
    return VertexBounder.LAYOUT + " rising " + Arrays.toString(rising);
  }

  @Override
  public Bounder newBounder(Search search) {
    return new VertexBounder(set, axes, rows, relaxation(search), locations::objective, search);
  }

  @Override
  public List<Expression> axes() {
    return List.copyOf(set.variables());
  }

  @Override
  public Optional<Region> blankRegion() {
    return Optional.of(Region.box(set.lower(), set.upper()));
  }

  @Override
  public double[] coordinates(double[] point) {
    return point.clone();
  }

  private CellBound relaxation(Search search) {
    Sides sides = new LocationSides(locations, axes.length);
    EnvelopeDescent descent = new EnvelopeDescent(sides, axes.length);
    if (set.isBox()) {
      return (cell, prices) -> new Relaxed(descent.bound(cell), prices);
    }
    BitSet all = new BitSet();
    all.set(0, axes.length);
    Pricing tilts = new TiltPricing(sides, set.newProgram(all, search), axes, set.centre());
    PriceSearch withRows = new PriceSearch(tilts, search);
    return (cell, prices) -> {
      double[] point = descent.bound(cell);
      return cell.isClosed() ? new Relaxed(point, prices) : withRows.bound(cell, prices);
    };
  }
}
