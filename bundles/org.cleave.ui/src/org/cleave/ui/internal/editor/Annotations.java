package org.cleave.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;

/** Replaces one feature's annotations in a single step. */
final class Annotations {
  private Annotations() {}

  static void replace(
      IAnnotationModel model, Predicate<Annotation> isOld, Map<Annotation, Position> next) {
    List<Annotation> old = new ArrayList<>();
    model.getAnnotationIterator().forEachRemaining(old::add);
    if (model instanceof IAnnotationModelExtension atOnce) {
      atOnce.replaceAnnotations(old.stream().filter(isOld).toArray(Annotation[]::new), next);
    }
  }
}
