package org.cleave.ui.internal.solve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.cleave.check.internal.Verdict;
import org.cleave.engine.Result;
import org.cleave.io.ModelException;
import org.cleave.model.Problem;
import org.cleave.model.internal.file.Replacement;
import org.cleave.proof.ProofException;
import org.cleave.proof.internal.CheckedModel;
import org.cleave.proof.internal.ProofWriter;

/** What the checker said of a run's proof, or why there is none. */
public record ProofReport(boolean isVerified, String text) {
  /** Writes the proof of a result, and has the checker read it back from the file. */
  static ProofReport of(
      Session session, Problem problem, Result result, Path file, BooleanSupplier isCancelled) {
    try (CheckedModel model = modelOf(session, problem)) {
      new ProofWriter(model, session.options(), isCancelled).write(result, file);
      Verdict verdict = model.verify(session.model().label(), file);
      String text = "The proof is " + verdict.text().replace("\n", ". ");
      return new ProofReport(
          verdict.isVerified(),
          ((text.endsWith(".") ? text : text + ".") + " " + model.trustedStep()).strip());
    } catch (ProofException | ModelException e) {
      return none(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return none(file + ": " + Replacement.reasonOf(e));
    }
  }

  /** The checker reads the user's own file, unless an editor's text was solved in its place. */
  private static CheckedModel modelOf(Session session, Problem problem)
      throws IOException, ModelException {
    Path path = session.model().path();
    return CheckedModel.isTextNl(path) && session.inputs().areOnDisk()
        ? CheckedModel.asRead(problem, path)
        : CheckedModel.converted(problem);
  }

  private static ProofReport none(String cause) {
    return new ProofReport(false, "No proof was written: " + cause + ".");
  }
}
