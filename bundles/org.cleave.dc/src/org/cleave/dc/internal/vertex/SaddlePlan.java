package org.cleave.dc.internal.vertex;

import java.util.List;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.jspecify.annotations.Nullable;

/** Searches a convex-concave objective by branching on its concave variables. */
final class SaddlePlan implements RelaxatorPlan {
  /** Beyond this many rows, the search for their prices is slower than keeping them as rows. */
  private static final int MAX_PRICED_ROWS = 40;

  /** The most entries in a table of variables by vertices. */
  private static final int MAX_TABLE = 1 << 20;

  private final StandardForm form;
  private final Preparation preparation;
  private final AxisRows rows;
  private final @Nullable Products products;

  SaddlePlan(Preparation preparation, StandardForm form) {
    this.preparation = preparation;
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
    return VertexRelaxator.LAYOUT;
  }

  @Override
  public Relaxator newRelaxator(Node node) {
    return new VertexRelaxator(
        node, form.set(), form.axes(), rows, cellBound(node), form.newFunction()::objective);
  }

  private CellBound cellBound(Node node) {
    if (products != null) {
      return new PriceSearch(new RowPricing(form, products), node)::bound;
    }
    ConvexProgram program = form.newProgram(node.work());
    PriceSearch tilts =
        new PriceSearch(
            new TiltPricing(SaddleSides.of(form), program, form.axes(), form.set().centre()), node);
    return (cell, prices) -> {
      form.set().restrict(program, node.domain());
      return tilts.bound(cell, prices);
    };
  }

  @Override
  public List<Expression> axes() {
    return form.axisVariables();
  }

  @Override
  public Preparation preparation() {
    return preparation;
  }

  @Override
  public Region root() {
    return Region.box(form.onAxes(form.set().lower()), form.onAxes(form.set().upper()));
  }

  @Override
  public int[] axisColumns() {
    return form.axes();
  }

  @Override
  public double[] coordinates(double[] point) {
    return form.onAxes(point);
  }
}
