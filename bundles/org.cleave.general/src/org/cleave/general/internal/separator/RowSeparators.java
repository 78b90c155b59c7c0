package org.cleave.general.internal.separator;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.internal.node.Separator;
import org.cleave.engine.internal.part.Part;
import org.cleave.general.internal.axis.Sides;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.ClippedSecants;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.RowProducts;
import org.cleave.reform.internal.term.SquareTerm;
import org.cleave.reform.internal.term.Term;

/** The separators that combine a row with the terms in it. */
public final class RowSeparators {
  private record Products(RowProducts products) implements Separator {
    @Override
    public Part part() {
      return Part.ROW_PRODUCTS;
    }

    @Override
    public void separate(double[] point, Box box, Cuts cuts) {
      products.separate(point, box, cuts);
    }
  }

  private record Secants(List<ClippedSecants> rows) implements Separator {
    @Override
    public Part part() {
      return Part.CLIPPED_SECANTS;
    }

    @Override
    public void separate(double[] point, Box box, Cuts cuts) {
      rows.forEach(row -> row.separate(box, cuts));
    }
  }

  private RowSeparators() {}

  /** Returns those that have a row to work on. */
  public static List<Separator> of(Lifting lifting, List<Term> terms, Sides sides, Work work) {
    RowProducts products = new RowProducts(terms);
    List<ClippedSecants> clipped = new ArrayList<>();
    for (Lifting.LinearRow row : lifting.rows()) {
      products.add(row.form(), 1, row.upper());
      products.add(row.form(), -1, row.lower());
      clipped.add(new ClippedSecants(row.form(), 1, row.lower(), terms));
      clipped.add(new ClippedSecants(row.form(), -1, row.upper(), terms));
    }
    clipped.removeIf(row -> !row.isUseful());
    List<Separator> useful = new ArrayList<>();
    if (!products.isEmpty()) {
      useful.add(new Products(products));
    }
    if (!clipped.isEmpty()) {
      useful.add(new Secants(clipped));
    }
    // A minor can only raise a square, which says nothing where the model wants it large.
    List<Term> mayRise =
        terms.stream()
            .filter(term -> !(term instanceof SquareTerm) || sides.mayTighten(term, 1))
            .toList();
    MinorCuts minors = new MinorCuts(lifting, mayRise, work);
    if (!minors.isEmpty()) {
      useful.add(minors);
    }
    return useful;
  }
}
