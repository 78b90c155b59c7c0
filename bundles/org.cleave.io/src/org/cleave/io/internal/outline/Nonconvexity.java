package org.cleave.io.internal.outline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.model.Constraint;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;

/**
 * Finds the terms that keep a problem from being proved convex, and their variables that lack a
 * bound. An objective or a row that is convex as a whole has none, whatever its terms are.
 */
final class Nonconvexity {
  private static final int MAX_REMARKS = 100;

  /** The instances of one written term that curve the wrong way in an objective or a row. */
  private record Offence(String where, boolean isProved, Set<Expression> terms) {}

  private final ModelText text;
  private final Problem problem;
  private final Sightings sightings;
  private final Curvatures curvatures;
  private final Map<Place, Offence> offences = new LinkedHashMap<>();
  private final List<Expression> terms = new ArrayList<>();

  private Nonconvexity(ModelText text, Problem problem, Sightings sightings) {
    this.text = text;
    this.problem = problem;
    this.sightings = sightings;
    curvatures = Curvatures.of(problem.expressions());
  }

  static List<Remark> of(ModelText text, Problem problem, Sightings sightings) {
    Nonconvexity search = new Nonconvexity(text, problem, sightings);
    boolean minimizes = problem.sense() == Sense.MINIMIZE;
    search.examine(problem.objective(), minimizes, !minimizes, "the objective");
    for (Constraint row : problem.constraints()) {
      if (!search.curvatures.isConvex(row)) {
        String name = text.declarationOf(row.name()).map(Nonconvexity::name).orElse(row.name());
        boolean hasUpper = Double.isFinite(row.upper());
        search.examine(
            row.body(), hasUpper, Double.isFinite(row.lower()), "the constraint " + name);
      }
    }
    List<Remark> remarks = new ArrayList<>();
    search.offences.entrySet().stream()
        .limit(MAX_REMARKS)
        .forEach(found -> remarks.add(search.remark(found.getKey(), found.getValue())));
    remarks.addAll(search.missingBounds());
    return remarks;
  }

  private void examine(Expression body, boolean needsConvex, boolean needsConcave, String where) {
    Predicate<Curvature> fits =
        found -> (!needsConvex || found.isConvex()) && (!needsConcave || found.isConcave());
    if (fits.test(curvatures.curvature(body))) {
      return;
    }
    for (Map.Entry<Expression, Double> weighted : Terms.of(body).weights().entrySet()) {
      Expression term = weighted.getKey();
      Curvature curvature = curvatures.curvature(weighted.getValue(), term);
      if (!fits.test(curvature)) {
        terms.add(term);
        Function<Place, Offence> first =
            place -> new Offence(where, curvature != Curvature.UNKNOWN, new HashSet<>());
        sightings
            .placeOf(term)
            .ifPresent(place -> offences.computeIfAbsent(place, first).terms().add(term));
      }
    }
  }

  private Remark remark(Place place, Offence offence) {
    int all = sightings.at(place).size();
    int some = offence.terms().size();
    String message =
        "This term makes "
            + offence.where()
            + (offence.isProved()
                ? " nonconvex: it curves the wrong way"
                : " count as nonconvex: it is not proved convex or concave")
            + (some < all ? " in " + some + " of its " + all + " instances." : ".");
    return Remark.over(
        Remark.Kind.NONCONVEX,
        Sightings.fileOf(place),
        place.source().text(),
        place.start(),
        place.end(),
        message);
  }

  /** Says it once for each declaration and side, of the first member that lacks the bound. */
  private Collection<Remark> missingBounds() {
    List<Variable> open =
        Expressions.variables(terms).stream()
            .filter(variable -> !Interval.of(variable.lower(), variable.upper()).isBounded())
            .toList();
    Map<String, Remark> remarks = new LinkedHashMap<>();
    if (!open.isEmpty()) {
      ImpliedBounds bounds = new ImpliedBounds(problem, curvatures);
      for (Variable variable : open) {
        if (!bounds.hasLower(variable)) {
          addMissing(remarks, variable, Remark.Kind.NO_LOWER_BOUND, "lower");
        }
        if (!bounds.hasUpper(variable)) {
          addMissing(remarks, variable, Remark.Kind.NO_UPPER_BOUND, "upper");
        }
      }
    }
    return remarks.values();
  }

  private void addMissing(
      Map<String, Remark> remarks, Variable variable, Remark.Kind kind, String side) {
    text.declarationOf(variable.name())
        .ifPresent(
            declaration -> {
              Token name = declaration.statement().name();
              String message =
                  variable.name()
                      + " is in a nonconvex term and has no "
                      + side
                      + " bound; the proof may need one";
              FileText in = declaration.in();
              if (remarks.size() < MAX_REMARKS) {
                remarks.computeIfAbsent(
                    name.text() + " " + side,
                    key ->
                        Remark.over(kind, in.file(), in.text(), name.start(), name.end(), message));
              }
            });
  }

  private static String name(ModelText.Declaration declaration) {
    return declaration.statement().name().text();
  }
}
