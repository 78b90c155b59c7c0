package org.cleave.ui.internal.editor;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Statement;
import org.cleave.io.internal.outline.Token;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider.IStyledLabelProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;

/**
 * An entry of a file's outline. It holds no offsets, so that typing within a statement leaves it
 * equal.
 *
 * @param index the position of its statement among those that have names
 */
public record OutlineItem(int index, String name, String detail, Statement.Kind kind) {
  /** A list takes the UI thread about a tenth of a millisecond an item. */
  public static final int MAX_LISTED = 500;

  /** Shows an entry with its icon. The icons live as long as a control. */
  public static final class Labels extends LabelProvider implements IStyledLabelProvider {
    private final ResourceManager images;
    private final Map<String, Image> icons = new HashMap<>();

    public Labels(Control owner) {
      images = JFaceResources.managerFor(owner);
    }

    @Override
    public StyledString getStyledText(Object element) {
      OutlineItem item = (OutlineItem) element;
      return new StyledString(item.name())
          .append(" " + item.detail(), StyledString.QUALIFIER_STYLER);
    }

    @Override
    public Image getImage(Object element) {
      return icons.computeIfAbsent(
          iconOf(((OutlineItem) element).kind()), name -> images.create(CleavePlugin.icon(name)));
    }
  }

  public static OutlineItem of(int index, FileText text, Statement statement) {
    String names = statement.names().stream().map(Token::text).collect(Collectors.joining(", "));
    String indexing =
        statement.kind().declares()
            ? text.text().substring(statement.name().end(), statement.headEnd())
            : "";
    String detail = (indexing.replaceAll("\\s+", " ") + "  " + statement.kind().label()).strip();
    return new OutlineItem(index, names, detail, statement.kind());
  }

  private static String iconOf(Statement.Kind kind) {
    return switch (kind) {
      case SET -> "set";
      case PARAMETER -> "parameter";
      case VARIABLE, DEFINED_VARIABLE, ARC -> "variable";
      case OBJECTIVE -> "objective";
      case CONSTRAINT, NODE -> "constraint";
      case DATA -> "data";
      case INCLUDE, COMMAND -> "model";
    };
  }
}
