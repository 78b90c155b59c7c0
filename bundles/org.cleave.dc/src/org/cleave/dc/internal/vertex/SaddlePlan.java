package org.cleave.dc.internal.vertex;

import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.core.AxisPlan;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.cuts.Oracle;
import org.jspecify.annotations.Nullable;

/** Searches a convex-concave objective by branching on its concave variables. */
final class SaddlePlan implements AxisPlan {
  /** Beyond this many rows, the search for their prices is slower than keeping them as rows. */
  private static final int MAX_PRICED_ROWS = 40;

  /** The most entries in a table of variables by vertices. */
  private static final int MAX_TABLE = 1 << 20;

  private final StandardForm form;
  private final AxisRows rows;
  private final @Nullable Products products;

  SaddlePlan(StandardForm form) {
    this.form = form;
    FeasibleSet set = form.set();
    rows = new AxisRows(set, form.axes(), new int[0]);
    boolean priceable =
        set.isPolyhedral()
            && set.variables().stream().noneMatch(Variable::isInteger)
            && form.axes().length > 0
            && set.linearRows().size() <= MAX_PRICED_ROWS
            && set.variables().size() <= MAX_TABLE >> form.axes().length;
    products = priceable ? Products.of(form) : null;
  }

  /** Returns how many variables are not branched. */
  int unsplitCount() {
    return form.set().variables().size() - form.axes().length;
  }

  /** Returns whether the minimum at a vertex has a closed form. */
  boolean hasClosedForm() {
    return products != null;
  }

  @Override
  public Structure structure() {
    if (form.axes().length == 0) {
      return form.structure("the problem is convex, so values and subgradients settle it");
    }
    return form.structure(
        "the objective is concave in few variables, and is bounded on their box's vertices "
            + (hasClosedForm() ? "in closed form" : "from values and subgradients"));
  }

  @Override
  public String fingerprint() {
    return VertexBounder.LAYOUT;
  }

  @Override
  public Bounder newBounder(Search search) {
    if (form.set().variables().stream().anyMatch(Variable::isInteger)) {
      return new MixedVertexBounder(form, rows, search);
    }
    Pricing pricing =
        products != null
            ? new RowPricing(form, products)
            : new TiltPricing(
                Sides.of(form), form.newProgram(search), form.axes(), form.set().centre());
    CellBound relaxation = new PriceSearch(pricing, search)::bound;
    Oracle objective = form.newFunction()::objective;
    return new VertexBounder(form.set(), form.axes(), rows, relaxation, objective, search);
  }

  @Override
  public List<Expression> axes() {
    return form.axisVariables();
  }

  @Override
  public Optional<Region> blankRegion() {
    return Optional.of(
        Region.box(form.onAxes(form.set().lower()), form.onAxes(form.set().upper())));
  }

  @Override
  public double[] coordinates(double[] point) {
    return form.onAxes(point);
  }
}
