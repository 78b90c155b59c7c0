package org.cleave.dc.internal.vertex;

import java.util.List;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.Sketch;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.IntegerBounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Oracle;
import org.cleave.reform.internal.range.Box;

/**
 * The tilted vertex bound within the engine's search over integers. The domain narrows the box on
 * the axes, and bounds the other variables in the convex programs.
 */
final class MixedVertexBounder implements IntegerBounder {
  private final int[] axes;
  private final double[] lower;
  private final double[] upper;
  private final ConvexProgram program;
  private final VertexBounder vertices;
  private final Oracle objective;
  private final Search search;
  private double[] relaxed = {};

  MixedVertexBounder(StandardForm form, AxisRows rows, Search search) {
    this.search = search;
    axes = form.axes();
    lower = form.set().lower();
    upper = form.set().upper();
    program = form.newProgram(search);
    objective = form.newFunction()::objective;
    PriceSearch prices =
        new PriceSearch(
            new TiltPricing(Sides.of(form), program, axes, form.set().centre()), search);
    CellBound noted =
        (cell, start) -> {
          Relaxed result = prices.bound(cell, start);
          relaxed = result.point();
          return result;
        };
    vertices = new VertexBounder(form.set(), axes, rows, noted, objective, search);
  }

  @Override
  public Region root() {
    return vertices.root();
  }

  @Override
  public Region bound(Region region) {
    return vertices.bound(region);
  }

  @Override
  public Region bound(Region region, Domain domain) {
    double[] from = lower.clone();
    double[] to = upper.clone();
    double[] regionLower = region.lower();
    double[] regionUpper = region.upper();
    for (int k = 0; k < axes.length; k++) {
      from[axes[k]] = regionLower[k];
      to[axes[k]] = regionUpper[k];
    }
    Box box = domain.box();
    for (int j = 0; j < from.length && !box.isEmpty(); j++) {
      box.narrow(j, from[j], to[j]);
      from[j] = box.lower(j);
      to[j] = box.upper(j);
      program.setBounds(j, from[j], to[j]);
    }
    if (box.isEmpty()) {
      return region.withBound(search.cutoff());
    }
    relaxed = new double[0];
    Region bounded =
        vertices.bound(
            region.withBox(StandardForm.select(from, axes), StandardForm.select(to, axes)));
    if (relaxed.length > 0) {
      double error = objective.evaluate(relaxed, new double[relaxed.length]) - bounded.bound();
      domain.report(relaxed, error > 0 && Double.isFinite(error) ? error : 0);
    }
    return bounded;
  }

  @Override
  public List<Region> split(Region region) {
    return vertices.split(region);
  }

  @Override
  public Sketch sketch(Region region) {
    return vertices.sketch(region);
  }

  @Override
  public String advice(Region region) {
    return vertices.advice(region);
  }
}
