package org.cleave.ui.internal.solve;

import java.util.Objects;
import java.util.Optional;
import org.cleave.io.internal.outline.Instance;
import org.eclipse.core.runtime.IPath;

/**
 * Why a solve has no result.
 *
 * @param mistake the place in the model, if the fault lies at one
 */
public record Failure(String message, Optional<Instance.Mistake> mistake) {
  static Failure of(String message) {
    return new Failure(message, Optional.empty());
  }

  static Failure of(Throwable cause) {
    return of(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }

  static Failure of(Instance.Mistake at) {
    if (at.line() == 0) {
      return of(at.file() + ": " + at.reason());
    }
    String file = IPath.fromOSString(at.file()).lastSegment();
    return new Failure(
        file + ":" + at.line() + ":" + at.column() + ": " + at.reason(), Optional.of(at));
  }
}
