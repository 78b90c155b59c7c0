package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.vertex.location.EnvelopeDescent;
import org.cleave.dc.internal.vertex.location.LocationSides;
import org.cleave.dc.internal.vertex.location.Locations;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/** Searches {@link Locations} by branching on every variable. */
final class LocationPlan implements RelaxatorPlan {
  private final Locations locations;
  private final FeasibleSet set;
  private final int[] axes;
  private final int[] rising;
  private final Preparation preparation;
  private final AxisRows rows;

  LocationPlan(Preparation preparation, Locations locations) {
    this.preparation = preparation;
    this.locations = locations;
    set = FeasibleSet.of(preparation);
    axes = new int[set.variables().size()];
    for (int k = 0; k < axes.length; k++) {
      axes[k] = k;
    }
    rising =
        preparation.allows(Part.CENTRE_ORDER) && !preparation.hasIntegers() && set.isBox()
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
    return VertexRelaxator.LAYOUT + " rising " + Arrays.toString(rising);
  }

  @Override
  public Relaxator newRelaxator(Node node) {
    return new VertexRelaxator(node, set, axes, rows, relaxation(node), locations::objective);
  }

  @Override
  public List<Expression> axes() {
    return List.copyOf(set.variables());
  }

  @Override
  public Preparation preparation() {
    return preparation;
  }

  @Override
  public Region root() {
    return Region.box(set.lower(), set.upper());
  }

  @Override
  public int[] axisColumns() {
    return axes.clone();
  }

  @Override
  public double[] coordinates(double[] point) {
    return point.clone();
  }

  private CellBound relaxation(Node node) {
    SaddleSides sides = new LocationSides(locations, axes.length);
    EnvelopeDescent descent = new EnvelopeDescent(sides, axes.length);
    if (set.isBox()) {
      return (cell, prices) -> new Relaxed(descent.bound(cell), prices);
    }
    BitSet all = new BitSet();
    all.set(0, axes.length);
    Pricing tilts = new TiltPricing(sides, set.newProgram(all, node.work()), axes, set.centre());
    PriceSearch withRows = new PriceSearch(tilts, node);
    return (cell, prices) -> {
      double[] point = descent.bound(cell);
      return cell.isClosed() ? new Relaxed(point, prices) : withRows.bound(cell, prices);
    };
  }
}
