package org.cleave.ui.internal.editor;

import java.util.List;
import java.util.stream.Collectors;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.report.internal.text.Numbers;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;

/** Says what the solver's rules prove about the expression under the pointer. */
public final class CurvatureHover implements ITextHover, ITextHoverExtension2 {
  private static final int MAX_NAMES = 6;

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    // This runs on the UI thread, so it must not read the model.
    return new Region(offset, 0);
  }

  @Override
  public @Nullable String getHoverInfo2(ITextViewer viewer, IRegion region) {
    return describe(viewer.getDocument(), region.getOffset());
  }

  /**
   * The interface still demands this method.
   *
   * @deprecated in favour of {@link #getHoverInfo2}
   */
  @Deprecated
  @Override
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return describe(viewer.getDocument(), region.getOffset());
  }

  private static @Nullable String describe(IDocument document, int offset) {
    return Outlines.of(document)
        .flatMap(outline -> outline.expressionAt(offset))
        .map(expression -> describe(expression))
        .orElse(null);
  }

  private static String describe(Expression expression) {
    if (expression instanceof Variable variable) {
      String range = Numbers.value(variable.lower()) + ", " + Numbers.value(variable.upper());
      return "Variable " + variable.name() + " in [" + range + "]";
    }
    List<Variable> variables = expression.variables();
    String names =
        variables.size() > MAX_NAMES
            ? Numbers.count(variables.size(), "variable")
            : variables.stream().map(Variable::name).collect(Collectors.joining(", "));
    String verdict =
        switch (expression.curvature()) {
          case AFFINE -> "Affine in ";
          case CONVEX -> "Convex in ";
          case CONCAVE -> "Concave in ";
          case UNKNOWN -> "Not proved convex or concave in ";
        };
    return verdict + names + "\n" + expression;
  }
}
