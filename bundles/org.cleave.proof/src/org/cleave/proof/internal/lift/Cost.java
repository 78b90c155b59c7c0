package org.cleave.proof.internal.lift;

import java.util.List;
import java.util.stream.IntStream;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Model;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.check.internal.Rational;
import org.cleave.proof.internal.log.ProofLog;

/**
 * The inequality that a claimed bound denies. Many models minimize a free variable that one row
 * defines. That row then takes the variable's place, and is needed no more.
 *
 * @param spentRow that row, or −1
 * @param spentVariable that variable, or −1
 */
public record Cost(Inequality claim, int spentRow, int spentVariable) {
  /** Returns the cost of the claim's own inequality, and writes the step that substitutes. */
  public static Cost of(ProofLog log, Inequality claim) {
    Model model = log.model();
    Cost plain = new Cost(claim, -1, -1);
    List<Monomial> terms =
        claim.polynomial().weights.keySet().stream().filter(m -> m.degree() > 0).toList();
    int row = terms.size() == 1 && terms.get(0).degree() == 1 ? soleRow(log, terms.get(0)) : -1;
    if (row < 0) {
      return plain;
    }
    Monomial variable = terms.get(0);
    Rational ratio =
        claim.polynomial().weight(variable).over(model.rows().get(row).exact().weight(variable));
    boolean isLower = ratio.signum() < 0;
    if ((isLower ? model.sides().get(row).lower() : model.sides().get(row).upper()) == null) {
      return plain;
    }
    Rational weight = isLower ? ratio.negate() : ratio;
    Combination<Monomial> sum =
        new Combination<Monomial>()
            .addAll(Rational.ONE, claim.polynomial())
            .addAll(weight, model.side(row, isLower).polynomial().exact());
    int fact = log.newFact();
    return log.step("sum")
            .fact(fact)
            .word(":")
            .polynomial(sum)
            .word(": 1")
            .word(claim.factor())
            .number(weight)
            .word((isLower ? "lr" : "ur") + row)
            .submit()
        ? new Cost(new Inequality(sum, "f" + fact), row, variable.column(0))
        : plain;
  }

  /** Returns the row of a free continuous variable that stands alone in it and nowhere else. */
  private static int soleRow(ProofLog log, Monomial variable) {
    Model model = log.model();
    int j = variable.column(0);
    if (j >= model.bounds().size()
        || log.column(j).whole()
        || !model.bounds().get(j).equals(new Model.Sides(null, null))
        || model.columns().stream().anyMatch(column -> uses(column, j))) {
      return -1;
    }
    int[] rows =
        IntStream.range(0, model.rows().size())
            .filter(i -> !monomialsWith(model.rows().get(i), j).isEmpty())
            .toArray();
    if (rows.length != 1) {
      return -1;
    }
    Model.Sides sides = model.sides().get(rows[0]);
    boolean isRange =
        sides.lower() != null && sides.upper() != null && !sides.lower().equals(sides.upper());
    return !isRange && monomialsWith(model.rows().get(rows[0]), j).equals(List.of(variable))
        ? rows[0]
        : -1;
  }

  private static boolean uses(Column column, int j) {
    return column instanceof Column.Form form
        ? !monomialsWith(form.polynomial(), j).isEmpty()
        : column instanceof Column.Call call && call.argument() == j;
  }

  private static List<Monomial> monomialsWith(Polynomial polynomial, int j) {
    return polynomial.monomials().stream().filter(m -> m.exponent(j) > 0).toList();
  }
}
