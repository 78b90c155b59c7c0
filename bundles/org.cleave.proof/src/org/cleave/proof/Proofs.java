package org.cleave.proof;

import java.io.IOException;
import java.nio.file.Path;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.io.ModelException;
import org.cleave.model.Problem;
import org.cleave.proof.internal.CheckedModel;
import org.cleave.proof.internal.ProofWriter;

/** Writes proofs that {@code cleave verify}, or the checker alone, accepts. */
public final class Proofs {
  private Proofs() {}

  /**
   * Proves a result's bound, or its infeasibility, in a second search on the calling thread. The
   * proof speaks of the problem as {@link org.cleave.io.ModelWriter} writes it to an {@code .nl}
   * file.
   *
   * @param options those of the solve. An optimum is proved to within their gap, and the second
   *     search has their time limit anew
   * @return the proved bound, as {@link Result#bound()} states one
   * @throws ProofException if a part of the problem has no rule, the rules do not reach the bound,
   *     or the thread is interrupted. An earlier file is then left as it was
   * @throws IOException if the file cannot be written
   */
  public static double write(Problem problem, Result result, Options options, Path file)
      throws IOException, ProofException {
    try (CheckedModel model = CheckedModel.converted(problem)) {
      return new ProofWriter(model, options, () -> false).write(result, file);
    } catch (ModelException e) {
      throw new ProofException(String.valueOf(e.getMessage()));
    }
  }
}
