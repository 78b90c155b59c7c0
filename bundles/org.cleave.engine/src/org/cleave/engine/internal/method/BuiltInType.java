package org.cleave.engine.internal.method;

import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;

/**
 * An objective type that the engine may try beside another of its kind, and replace by that one
 * while it searches. Its bounders also give advice on regions that can still be split. Contributed
 * types have promised neither.
 */
public interface BuiltInType extends ObjectiveType {
  /**
   * Returns an {@link EstimatedPlan} for a problem that this type has declined. The automatic
   * choice asks only once no type has a plan without an estimate, which spares those problems the
   * lifting.
   *
   * @throws UnsupportedProblemException if there is no such plan either
   */
  default Plan secondPlan(Preparation preparation, UnsupportedProblemException refusal) {
    throw refusal;
  }

  /**
   * Returns a plan for a trial beside a method that has stalled.
   *
   * @throws UnsupportedProblemException if none is worth trying
   */
  default Plan trialPlan(Preparation preparation) {
    try {
      return plan(preparation.problem(), preparation);
    } catch (UnsupportedProblemException refusal) {
      return secondPlan(preparation, refusal);
    }
  }
}
