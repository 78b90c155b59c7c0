package org.cleave.engine.internal.checkpoint;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.internal.node.BoundChanges;

/**
 * What gives saved regions their meaning. The first three fields lead to the same plan again, and
 * the others let another plan take the regions over.
 *
 * @param method the name of the objective type
 * @param carried the axes of an earlier plan, if this one was made to keep them
 * @param plan the signature of the presolved problem and the plan
 * @param logic the signature of the problem with its logic lowered to new variables, if it has any
 * @param axes the regions' axes in the user's variables and those for logic, if the plan can spell
 *     them
 * @param variables the names of the presolved variables, to which bound changes refer
 * @param everywhere the bounds that the root proved for every node
 */
public record Layout(
    String method,
    Optional<Formulas> carried,
    Signature plan,
    Signature logic,
    Optional<Formulas> axes,
    List<String> variables,
    BoundChanges everywhere) {
  /** Returns a layout that names a method, and gives no region a meaning. */
  public static Layout bare(String method) {
    return new Layout(
        method,
        Optional.empty(),
        Signature.NONE,
        Signature.NONE,
        Optional.empty(),
        List.of(),
        BoundChanges.NONE);
  }
}
