package org.cleave.dc.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * The steps of section 3 that concern one polytope B. The engine's search does those on the
 * collection Γ: it keeps α, selects the B of least β, drops each B with β above α less the gap, and
 * terminates when none is left.
 *
 * <p>A region's bytes are its {@link Polytope}. A bounded region's numbers are the solution of
 * R(B): z = (x, u), and then y.
 */
final class Iteration implements Bounder {
  static final int MAX_VERTICES = 2000;

  private final StandardForm form;
  private final Polytope start;
  private final Search search;
  private final BoundingProblem relaxation;
  private final int size;
  private boolean pastLimit;

  Iteration(StandardForm form, Polytope start, Search search) {
    this.form = form;
    this.start = start;
    this.search = search;
    relaxation = new BoundingProblem(form, search);
    size = form.set().variables().size();
  }

  /** "Set Γ₀ := {Y}." */
  @Override
  public Region root() {
    return start.toRegion();
  }

  /** "Solve R(B)", and let α be at most f(x^B, u^B). */
  @Override
  public Region bound(Region b) {
    double[] from = b.numbers().length == 0 ? form.set().centre() : z(b);
    BoundingProblem.Solution solution = relaxation.solve(b, from);
    if (solution.beta() < Double.POSITIVE_INFINITY) {
      search.offer(solution.z());
    }
    double[] numbers = Arrays.copyOf(solution.z(), size + solution.y().length);
    System.arraycopy(solution.y(), 0, numbers, size, solution.y().length);
    return b.withBound(solution.beta()).withNumbers(numbers);
  }

  /** "B⁻ := {y ∈ B | l(y) ≤ c}, B⁺ := {y ∈ B | l(y) ≥ c}." */
  @Override
  public List<Region> split(Region b) {
    Polytope polytope = Polytope.of(b);
    pastLimit |= polytope.vertices().size() > MAX_VERTICES;
    if (pastLimit || b.bound() == Double.NEGATIVE_INFINITY) {
      return List.of();
    }
    Polytope.HalfSpace cut = cut(y(b), form.onAxes(z(b)));
    Optional<Polytope> minus = polytope.cut(cut, search::check);
    Optional<Polytope> plus = polytope.cut(cut.opposite(), search::check);
    if (minus.isEmpty() || plus.isEmpty()) {
      return List.of();
    }
    return List.of(child(b, minus.get()), child(b, plus.get()));
  }

  /** "l(y) := ⟨u^k − y^k, y⟩ and c := (l(y^k) + l(u^k)) / 2." */
  private static Polytope.HalfSpace cut(double[] y, double[] u) {
    double[] l = u.clone();
    Vectors.add(l, -1, y, y.length);
    return new Polytope.HalfSpace(
        l, (Vectors.dot(l, y, l.length) + Vectors.dot(l, u, l.length)) / 2);
  }

  @Override
  public Sketch sketch(Region b) {
    Sketch sketch = Sketch.box(b.lower(), b.upper()).withVertices(Polytope.of(b).vertices());
    if (!Double.isFinite(b.bound())) {
      return sketch;
    }
    double[] u = form.onAxes(z(b));
    Polytope.HalfSpace cut = cut(y(b), u);
    return sketch
        .withSolution(form.convexEntries(z(b)), y(b), u)
        .withCut(cut.normal(), cut.level());
  }

  @Override
  public String advice(Region b) {
    if (pastLimit) {
      return "a polytope has more than " + MAX_VERTICES + " vertices" + MuuOettliType.USE_AUTO;
    }
    if (b.bound() == Double.NEGATIVE_INFINITY) {
      return "the objective has no finite value somewhere on X × Y" + MuuOettliType.USE_AUTO;
    }
    return search.bestValue() == Double.POSITIVE_INFINITY
        ? "no solution of R(B) was a feasible point" + MuuOettliType.USE_AUTO
        : "rounding leaves no cut between y and u; allow a larger gap";
  }

  private static Region child(Region parent, Polytope part) {
    return part.toRegion().withBound(parent.bound()).withNumbers(parent.numbers());
  }

  private double[] z(Region b) {
    return Arrays.copyOf(b.numbers(), size);
  }

  private double[] y(Region b) {
    double[] numbers = b.numbers();
    return Arrays.copyOfRange(numbers, size, numbers.length);
  }
}
