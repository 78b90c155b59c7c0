package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.io.internal.outline.Mention;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Outline;
import org.cleave.io.internal.outline.Remark;
import org.cleave.io.internal.outline.Statement;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.sheet.Values;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.DefaultInformationControl.IInformationPresenter;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension2;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.jspecify.annotations.Nullable;

/**
 * On a name, gives its declaration and its values in the last run. Elsewhere, says what the
 * solver's rules prove about the expression under the pointer.
 */
public final class ModelHover implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  private static final int MAX_NAMES = 6;
  private static final int MAX_LINES = 8;
  private static final int MAX_LETTERS = 110;

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    // This runs on the UI thread, so it must not read the model.
    return new Region(offset, 0);
  }

  @Override
  public @Nullable String getHoverInfo2(ITextViewer viewer, IRegion region) {
    return describe(viewer, region.getOffset());
  }

  /**
   * The interface still demands this method.
   *
   * @deprecated in favour of {@link #getHoverInfo2}
   */
  @Deprecated
  @Override
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return describe(viewer, region.getOffset());
  }

  /** The usual control would take a model's less-than signs for HTML. */
  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return shell -> new DefaultInformationControl(shell, (IInformationPresenter) null);
  }

  private static @Nullable String describe(ITextViewer viewer, int offset) {
    IDocument document = viewer.getDocument();
    Optional<EditedText> text = EditedText.of(document);
    if (text.isEmpty() || hasProblemAt(viewer, offset)) {
      return null;
    }
    Optional<Mention> name = text.get().nameAt(offset).filter(at -> offset < at.token().end());
    Optional<ModelText.Declaration> declaration =
        name.filter(at -> at.dummy() == null)
            .flatMap(at -> text.get().model().declarationOf(at.name()));
    List<String> parts = new ArrayList<>();
    declaration.ifPresent(at -> parts.add(shortened(at.in().quote(at.statement()))));
    if (declaration.map(at -> at.statement().name().equals(name.get().token())).orElse(true)) {
      Outlines.of(document)
          .ifPresent(
              outline ->
                  parts.addAll(
                      describe(outline, text.get().file().file(), offset, declaration.isEmpty())));
    }
    declaration.flatMap(at -> values(text.get().model(), at.statement())).ifPresent(parts::add);
    return parts.isEmpty() ? null : String.join("\n\n", parts);
  }

  private static List<String> describe(Outline outline, Path file, int offset, boolean showsFirst) {
    List<Expression> instances = outline.expressionsAt(file, offset);
    Stream<String> marks =
        outline.remarks().stream()
            .filter(remark -> remark.kind() == Remark.Kind.NONCONVEX && remark.file().equals(file))
            .filter(remark -> remark.start() <= offset && offset < remark.end())
            .map(Remark::message);
    return instances.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of(curvature(instances, showsFirst)), marks).toList();
  }

  /** A problem has a hover of its own, and two at once would cover much of the editor. */
  private static boolean hasProblemAt(ITextViewer viewer, int offset) {
    List<Annotation> here = new ArrayList<>();
    if (viewer instanceof ISourceViewer source
        && source.getAnnotationModel() instanceof IAnnotationModelExtension2 model) {
      model.getAnnotationIterator(offset, 1, true, true).forEachRemaining(here::add);
    }
    return here.stream().anyMatch(at -> at instanceof MarkerAnnotation && !at.isMarkedDeleted());
  }

  private static String curvature(List<Expression> instances, boolean showsFirst) {
    List<String> names =
        instances.stream()
            .flatMap(instance -> instance.variables().stream())
            .distinct()
            .map(Variable::name)
            .toList();
    String in =
        names.size() > MAX_NAMES
            ? Numbers.count(names.size(), "variable")
            : String.join(", ", names);
    Map<Curvature, Integer> counts = Outline.curvatures(instances);
    String verdict =
        counts.entrySet().stream()
            .map(
                e ->
                    (counts.size() == 1 ? "" : Numbers.count(e.getValue()) + " ")
                        + word(e.getKey()))
            .collect(Collectors.joining(", "));
    String all = Numbers.count(instances.size()) + " instances";
    String sentence =
        counts.size() > 1
            ? all + " in " + in + ": " + verdict
            : Character.toUpperCase(verdict.charAt(0))
                + verdict.substring(1)
                + " in "
                + in
                + (instances.size() == 1 ? "" : " (all " + all + ")");
    String first = (instances.size() == 1 ? "" : "First: ") + instances.get(0);
    return showsFirst ? sentence + "\n" + shortened(first) : sentence;
  }

  private static String word(Curvature curvature) {
    return curvature == Curvature.UNKNOWN
        ? "not proved convex or concave"
        : curvature.name().toLowerCase(Locale.ROOT);
  }

  private static Optional<String> values(ModelText model, Statement declaration) {
    return CleavePlugin.get()
        .sessions()
        .latestOf(model.files().get(0).file())
        .flatMap(
            session -> {
              List<String> lines = values(session.snapshot(), declaration, model);
              String age =
                  session.inputs().changed().isEmpty() ? "" : ", before the latest changes";
              String heading = "Run " + session.title() + age + ":\n";
              return lines.isEmpty()
                  ? Optional.empty()
                  : Optional.of(heading + shortened(String.join("\n", lines)));
            });
  }

  /** Of several objectives the run does not tell which it had, so none gets a value. */
  private static List<String> values(Run run, Statement declaration, ModelText model) {
    String name = declaration.name().text();
    if (declaration.kind() != Statement.Kind.OBJECTIVE) {
      return Values.of(run, name);
    }
    long objectives =
        model.declarations().values().stream()
            .filter(other -> other.statement().kind() == Statement.Kind.OBJECTIVE)
            .count();
    return objectives == 1 && run.solution().size() > 0
        ? List.of(name + " = " + Figure.BEST_VALUE.of(run))
        : List.of();
  }

  private static String shortened(String text) {
    long more = text.lines().count() - MAX_LINES;
    return text.lines()
            .limit(MAX_LINES)
            .map(line -> line.length() > MAX_LETTERS ? line.substring(0, MAX_LETTERS) + "…" : line)
            .collect(Collectors.joining("\n"))
        + (more > 0 ? "\n… and " + Numbers.count(more) + " more" : "");
  }
}
