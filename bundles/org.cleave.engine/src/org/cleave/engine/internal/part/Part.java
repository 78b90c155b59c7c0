package org.cleave.engine.internal.part;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Every part of the search, with the values that tune how much it may spend. The system property
 * {@code cleave.off} lists parts to switch off, as in {@code -Dcleave.off=gomory_cuts,diving}. That
 * is for measuring and testing, and is no API.
 */
public enum Part {
  /** The model's own rows and bounds. It only names their origin. */
  MODEL(Kind.PROPAGATOR),
  LOG_CONVEXITY(Kind.REDUCTION),
  ROW_ACTIVITIES(Kind.REDUCTION),
  SUBSTITUTION(Kind.REDUCTION),
  PARALLEL_ROWS(Kind.REDUCTION),
  DUAL_FIXING(Kind.DUAL_REDUCTION),
  SYMMETRY_ROWS(Kind.DUAL_REDUCTION),
  GRAPH_PROPAGATION(Kind.PROPAGATOR),
  BINARY_PROBING(Kind.PROPAGATOR),
  LEAF_REFUTATION(Kind.PROPAGATOR),
  DUAL_PROOFS(Kind.PROPAGATOR),
  REDUCED_COSTS(Kind.PROPAGATOR),
  RANGE_PROBING(Kind.PROPAGATOR),
  POLE_PROBING(Kind.PROPAGATOR),
  MAGNITUDES(Kind.PROPAGATOR),
  SEPARABLE_FIT(Kind.PROPAGATOR),
  VARIABLE_ELIMINATION(Kind.PROPAGATOR, 3),
  AXIS_ROWS(Kind.PROPAGATOR),
  OPTIMALITY_CONDITIONS(Kind.PROPAGATOR),
  PERIODS(Kind.SYMMETRY),
  CENTRE_ORDER(Kind.SYMMETRY),

  RELAXATION(Kind.RELAXATOR),
  EXACT_SOLVE(Kind.RELAXATOR),
  LEAST_SQUARES(Kind.RELAXATOR),
  SEMIDEFINITE_ROWS(Kind.RELAXATOR),
  PERSPECTIVES(Kind.RELAXATOR),
  PRICED_CURVES(Kind.RELAXATOR),
  COMPONENTS(Kind.RELAXATOR, 9),

  ENVELOPES(Kind.SEPARATOR),
  INTEGER_ESTIMATORS(Kind.SEPARATOR),
  ROW_PRODUCTS(Kind.SEPARATOR),
  CLIPPED_SECANTS(Kind.SEPARATOR),
  MINORS(Kind.SEPARATOR),
  COEFFICIENT_TIGHTENING(Kind.SEPARATOR),
  PROBING_CUTS(Kind.SEPARATOR),
  ROUNDING_CUTS(Kind.SEPARATOR),
  GOMORY_CUTS(Kind.SEPARATOR),
  ZERO_HALF_CUTS(Kind.SEPARATOR),
  TREE_CUTS(Kind.SEPARATOR, 0.2),

  RELAXED_POINT(0),
  EARLY_POINT(0),
  FEASIBILITY_JUMP(0),
  FIX_AND_PROPAGATE(0.05),
  /** A solve of the root before probing and cuts, from which the other heuristics start. */
  FIRST_RELAXATION(0),
  START_DESCENT(0),
  LOCAL_SOLVE(1),
  /** One of the methods of a local solve. */
  SUCCESSIVE_LINEAR(0),
  DC_ALGORITHM(0.1),

  FIT_DESCENT(0.5),
  QUASI_NEWTON(0.1),
  SEMIDEFINITE_SAMPLES(0.3),
  SPATIAL_DIVE(0),
  UNBOUNDED_RAYS(1),
  ROUNDING(0.02),
  DIVING(0.1),
  LOCAL_TREE(0.1),
  PUMP(0.05),
  SWAPS(0.02),
  ANNEALING(0.08),
  RENS(0.04),
  RINS(0.08),
  MUTATION(0.08),
  SUB_SEARCH(0),

  SPATIAL_BRANCHING(Kind.BRANCHER),
  INTEGER_BRANCHING(Kind.BRANCHER, 0.2);

  /** What a part does, and so what its gain counts. */
  public enum Kind {
    /** Simplifies the problem before the search, and keeps every feasible point. */
    REDUCTION,
    /** Simplifies it too, but may keep only one optimum. */
    DUAL_REDUCTION,
    /** Narrows the domain. It gains bound changes. */
    PROPAGATOR,
    /** Narrows it too, but keeps only one of several equal optima. */
    SYMMETRY,
    /** Bounds a node. It gains closed nodes. */
    RELAXATOR,
    /** Offers cuts, and gains those that are added. */
    SEPARATOR,

    /** Offers points, and gains new best ones. */
    HEURISTIC,
    /** Chooses how to split. It gains splits, or bound changes. */
    BRANCHER
  }

  private static final List<Part> ALL = List.of(values());
  private static final Map<Part, Integer> CODES = new EnumMap<>(Part.class);

  static {
    for (int code = 0; code < ALL.size(); code++) {
      CODES.put(ALL.get(code), code);
    }
  }

  private final Kind kind;
  private final double share;

  Part(Kind kind) {
    this(kind, 0);
  }

  Part(double heuristicShare) {
    this(Kind.HEURISTIC, heuristicShare);
  }

  Part(Kind kind, double share) {
    this.kind = kind;
    this.share = share;
  }

  /** Returns the part of a {@link #code}. */
  public static Part of(int code) {
    return ALL.get(code);
  }

  /** Returns the parts that are switched off now. */
  public static Set<Part> switchedOff() {
    Set<Part> off = new HashSet<>();
    for (String name : System.getProperty("cleave.off", "").split(",", -1)) {
      if (!name.isEmpty()) {
        off.add(valueOf(name.toUpperCase(Locale.ROOT)));
      }
    }
    return off;
  }

  /** Returns the parts that cost more than they gain where only points are sought. */
  public static Set<Part> onlyForProofs() {
    return Set.of(
        SYMMETRY_ROWS,
        BINARY_PROBING,
        RANGE_PROBING,
        MAGNITUDES,
        EXACT_SOLVE,
        ZERO_HALF_CUTS,
        GOMORY_CUTS,
        TREE_CUTS,
        INTEGER_BRANCHING,
        FEASIBILITY_JUMP,
        FIX_AND_PROPAGATE,
        FIRST_RELAXATION,
        SWAPS,
        ANNEALING,
        LOCAL_TREE,
        RENS,
        RINS,
        MUTATION);
  }

  /** Returns the number that stands for it in a row's origin and a bound change's reason. */
  public int code() {
    return Objects.requireNonNull(CODES.get(this));
  }

  /** Returns whether its cuts rest on the integers, and estimate no term. */
  public boolean makesIntegerCuts() {
    return switch (this) {
      case PROBING_CUTS, ROUNDING_CUTS, ZERO_HALF_CUTS, GOMORY_CUTS -> true;
      default -> false;
    };
  }

  /** Returns whether it solves a neighbourhood of the best point. */
  public boolean searchesNearBest() {
    return this == RINS || this == MUTATION;
  }

  /** Returns whether it may discard optima, as long as one is left. */
  public boolean keepsOnlyOneOptimum() {
    return kind == Kind.SYMMETRY || kind == Kind.DUAL_REDUCTION;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the share of the other work that it may take while it gains. */
  public double share() {
    return share;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
