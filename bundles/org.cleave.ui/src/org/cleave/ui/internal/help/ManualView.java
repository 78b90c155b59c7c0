package org.cleave.ui.internal.help;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.help.ManualPage.Face;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** Shows the manual's pages, follows their links, and finds words in all of them. */
public final class ManualView extends ViewPart {
  public static final String ID = "org.cleave.ui.manual";

  private static final int ROW_GAP = 5;

  private record Parts(Combo contents, Text search, StyledText text, Map<Face, Font> fonts) {}

  private final Map<String, ManualPage> pages = Manual.read();
  private final List<String> names = List.copyOf(pages.keySet());
  private @Nullable Parts parts;

  /** Opens the manual at a place such as "eclipse.md#solving". */
  public static Optional<ManualView> open(IWorkbenchPage page, String place) {
    try {
      ManualView view = (ManualView) page.showView(ID);
      view.goTo(place);
      return Optional.of(view);
    } catch (PartInitException e) {
      CleavePlugin.showError("Cannot open the manual", e);
      return Optional.empty();
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    Composite row = Panes.wide(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).margins(6, 4).applyTo(row);
    String[] titles = pages.values().stream().map(ManualPage::title).toArray(String[]::new);
    Combo contents =
        Panes.wide(Panes.choice(row, "The pages of the manual", this::showChosen, titles));
    Text search = Panes.wide(new Text(row, SWT.SEARCH | SWT.ICON_SEARCH | SWT.BORDER));
    search.setMessage("Search; Enter finds the next");
    search.addListener(SWT.DefaultSelection, event -> findNext(search.getText()));
    StyledText text =
        Panes.filling(new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL));
    text.setMargins(12, 0, 12, 0);
    text.setLineSpacing(2);
    text.setAlwaysShowScrollBars(false);
    text.addListener(
        SWT.MouseUp,
        event -> linkAt(event).filter(link -> text.getSelectionCount() == 0).ifPresent(this::goTo));
    text.addListener(
        SWT.MouseMove,
        event ->
            text.setCursor(
                linkAt(event).isPresent()
                    ? text.getDisplay().getSystemCursor(SWT.CURSOR_HAND)
                    : null));
    parts = new Parts(contents, search, text, fonts(text));
    // The theme gives the text its background once it is made.
    Later.run(
        text,
        () -> {
          if (text.getCharCount() == 0) {
            showChosen();
          }
        });
    getViewSite()
        .getActionBars()
        .setGlobalActionHandler(ActionFactory.COPY.getId(), Panes.action("Copy", text::copy));
  }

  @Override
  public void setFocus() {
    text().setFocus();
  }

  public StyledText text() {
    return parts().text();
  }

  public Text search() {
    return parts().search();
  }

  private void goTo(String place) {
    if (place.startsWith("http")) {
      Program.launch(place);
      return;
    }
    String[] pageAndAnchor = place.split("#", 2);
    if (pages.containsKey(pageAndAnchor[0])) {
      parts().contents().select(names.indexOf(pageAndAnchor[0]));
    }
    showChosen();
    if (pageAndAnchor.length > 1 && !pages.isEmpty()) {
      int line = page(parts().contents().getSelectionIndex()).lineOf(pageAndAnchor[1]);
      text().setCaretOffset(text().getOffsetAtLine(line));
      // A view that has just opened has no width yet to wrap its lines at.
      Later.run(text(), () -> text().setTopIndex(line));
    }
  }

  private void showChosen() {
    if (pages.isEmpty()) {
      text().setText("This build of the plug-in has no manual.");
      return;
    }
    ManualPage page = page(parts().contents().getSelectionIndex());
    StyledText text = text();
    text.setText(page.text());
    text.setStyleRanges(page.spans().stream().map(this::style).toArray(StyleRange[]::new));
    int letter = new PixelConverter(JFaceResources.getTextFont()).convertWidthInCharsToPixels(1);
    for (int i = 0; i < page.lines().size(); i++) {
      ManualPage.Line line = page.lines().get(i);
      if (line.wrapIndent() > 0) {
        text.setLineVerticalIndent(i, line.stops().isEmpty() ? 0 : ROW_GAP);
        text.setLineIndent(i, 1, letter * line.indent());
        text.setLineWrapIndent(i, 1, letter * line.wrapIndent());
        text.setLineTabStops(i, 1, line.stops().stream().mapToInt(stop -> letter * stop).toArray());
      }
    }
  }

  /** Searches on from the selection, through the later pages and round to it again. */
  private void findNext(String words) {
    Pattern wanted =
        Pattern.compile(words, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    int current = parts().contents().getSelectionIndex();
    for (int ahead = 0; ahead <= names.size() && !words.isEmpty() && current >= 0; ahead++) {
      int index = (current + ahead) % names.size();
      Matcher match = wanted.matcher(page(index).text());
      if (match.find(ahead == 0 ? text().getSelection().y : 0)) {
        if (index != current) {
          goTo(names.get(index));
        }
        text().setSelection(match.start(), match.end());
        setContentDescription("");
        return;
      }
    }
    setContentDescription(words.isEmpty() ? "" : "The manual does not have these words.");
  }

  private StyleRange style(ManualPage.Span span) {
    StyleRange style = new StyleRange(span.start(), span.length(), null, null);
    style.font = parts().fonts().get(span.face());
    if (!span.target().isEmpty()) {
      style.underline = true;
      style.foreground = Theme.colour(Ink.BOUND.rgb(Theme.isDark(text())));
      style.data = span.target();
    }
    return style;
  }

  private Optional<String> linkAt(Event event) {
    int offset = text().getOffsetAtPoint(new Point(event.x, event.y));
    return offset < 0 || offset >= text().getCharCount()
        ? Optional.empty()
        : Optional.ofNullable(text().getStyleRangeAtOffset(offset))
            .map(style -> (String) style.data);
  }

  private static Map<Face, Font> fonts(StyledText text) {
    ResourceManager fonts = JFaceResources.managerFor(text);
    FontDescriptor plain = FontDescriptor.createFrom(text.getFont());
    FontDescriptor bold = plain.setStyle(SWT.BOLD);
    return Map.of(
        Face.STRONG, fonts.create(bold),
        Face.ITALIC, fonts.create(plain.setStyle(SWT.ITALIC)),
        Face.CODE, JFaceResources.getTextFont(),
        Face.HEADING, fonts.create(bold.increaseHeight(3)),
        Face.TITLE, fonts.create(bold.increaseHeight(7)));
  }

  private ManualPage page(int index) {
    return Objects.requireNonNull(pages.get(names.get(index)));
  }

  private Parts parts() {
    return Objects.requireNonNull(parts);
  }
}
