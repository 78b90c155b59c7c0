package org.cleave.ui.internal.help;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/**
 * A Markdown page set as styled text. Each paragraph and each row of a table is one line, which the
 * view wraps. Widths are counted in letters of the fixed-width font.
 */
final class ManualPage extends AbstractVisitor {
  /** How a stretch of text is set. */
  enum Face {
    PLAIN,
    STRONG,
    ITALIC,
    CODE,
    HEADING,
    TITLE
  }

  /** A stretch of text, which links to a target unless that is empty. */
  record Span(int start, int length, Face face, String target) {}

  /** A line's indents and tab stops. */
  record Line(int indent, int wrapIndent, List<Integer> stops) {}

  private static final Line FLUSH = new Line(0, 0, List.of());
  private static final int INDENT = 3;

  /** A table is set in columns if it fits this, or if only its last column would have to wrap. */
  private static final int PAGE_WIDTH = 80;

  private static final int LAST_COLUMN_START = 46;

  private final StringBuilder text = new StringBuilder();
  private final List<Span> spans = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> anchors = new HashMap<>();
  private Face face = Face.PLAIN;
  private String target = "";
  private int listDepth;

  private ManualPage() {}

  static ManualPage of(String markdown) {
    ManualPage page = new ManualPage();
    Parser.builder()
        .extensions(List.of(TablesExtension.create()))
        .build()
        .parse(markdown)
        .accept(page);
    return page;
  }

  String title() {
    return text().lines().findFirst().orElse("");
  }

  String text() {
    return text.toString();
  }

  List<Span> spans() {
    return spans;
  }

  List<Line> lines() {
    return lines;
  }

  /** Returns the line of the heading that an anchor names, or else the first. */
  int lineOf(String anchor) {
    return anchors.getOrDefault(anchor, 0);
  }

  @Override
  public void visit(Heading heading) {
    int start = text.length();
    set(
        heading,
        heading.getLevel() == 1
            ? Face.TITLE
            : heading.getLevel() == 2 ? Face.HEADING : Face.STRONG);
    String words = text.substring(start).toLowerCase(Locale.ROOT);
    anchors.putIfAbsent(words.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'), lines.size());
    endBlock(FLUSH);
  }

  @Override
  public void visit(Paragraph paragraph) {
    int start = text.length();
    boolean isItem = paragraph.getParent() instanceof ListItem && paragraph.getPrevious() == null;
    if (isItem) {
      write(marker(paragraph.getParent()) + "\t");
    }
    visitChildren(paragraph);
    int depth = INDENT * listDepth;
    if (text.length() > start) {
      endBlock(new Line(isItem ? depth - INDENT : depth, depth, List.of(depth)));
    }
  }

  @Override
  public void visit(ListItem item) {
    listDepth++;
    visitChildren(item);
    listDepth--;
  }

  @Override
  public void visit(FencedCodeBlock block) {
    code(block.getLiteral());
  }

  @Override
  public void visit(IndentedCodeBlock block) {
    code(block.getLiteral());
  }

  @Override
  public void visit(Text words) {
    write(words.getLiteral());
  }

  @Override
  public void visit(SoftLineBreak gap) {
    write(" ");
  }

  @Override
  public void visit(HardLineBreak gap) {
    write(" ");
  }

  @Override
  public void visit(HtmlInline markup) {
    write(markup.getLiteral().replace('\n', ' '));
  }

  @Override
  public void visit(Code code) {
    write(code.getLiteral(), Face.CODE);
  }

  @Override
  public void visit(Emphasis emphasis) {
    set(emphasis, Face.ITALIC);
  }

  @Override
  public void visit(StrongEmphasis emphasis) {
    set(emphasis, Face.STRONG);
  }

  /** Only links within the manual and to the web lead anywhere from here. */
  @Override
  public void visit(Link link) {
    String destination = link.getDestination();
    target = destination.matches("https?://.*|([\\w-]+\\.md)?(#.*)?") ? destination : "";
    visitChildren(link);
    target = "";
  }

  @Override
  public void visit(Image picture) {
    // The manual's pictures are of the workbench, which the reader has in front of them.
  }

  @Override
  public void visit(CustomBlock table) {
    List<List<Node>> rows =
        children(table).stream()
            .flatMap(part -> children(part).stream())
            .map(ManualPage::children)
            .toList();
    List<Integer> stops = new ArrayList<>();
    int width = 0;
    for (int c = 0; c < rows.get(0).size(); c++) {
      int column = c;
      stops.add(width);
      width += 2 + rows.stream().mapToInt(row -> letters(row.get(column))).max().orElse(0);
    }
    if (width <= PAGE_WIDTH || stops.get(stops.size() - 1) <= LAST_COLUMN_START) {
      columns(rows, stops);
    } else {
      records(rows);
    }
    endLine(FLUSH);
  }

  private void columns(List<List<Node>> rows, List<Integer> stops) {
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < stops.size(); c++) {
        write(c == 0 ? "" : "\t");
        set(rows.get(r).get(c), r == 0 ? Face.STRONG : Face.PLAIN);
      }
      endLine(new Line(0, stops.get(stops.size() - 1), stops.subList(1, stops.size())));
    }
  }

  /** Sets each row as its first cell, with the others under it behind their headings. */
  private void records(List<List<Node>> rows) {
    for (List<Node> row : rows.subList(1, rows.size())) {
      set(row.get(0), Face.STRONG);
      endLine(FLUSH);
      for (int c = 1; c < row.size(); c++) {
        if (letters(row.get(c)) > 0) {
          if (row.size() > 2) {
            set(rows.get(0).get(c), Face.ITALIC);
            write(": ");
          }
          visitChildren(row.get(c));
          endLine(new Line(INDENT, INDENT, List.of()));
        }
      }
    }
  }

  private void code(String block) {
    for (String line : block.lines().toList()) {
      write(line, Face.CODE);
      endLine(new Line(INDENT, 2 * INDENT, List.of()));
    }
    endLine(FLUSH);
  }

  private static String marker(Node item) {
    return item.getParent() instanceof OrderedList list
        ? children(list).indexOf(item) + 1 + "."
        : "•";
  }

  private static int letters(Node cell) {
    ManualPage alone = new ManualPage();
    alone.visitChildren(cell);
    return alone.text.length();
  }

  private static List<Node> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext).toList();
  }

  private void set(Node parent, Face inner) {
    Face outer = face;
    face = inner;
    visitChildren(parent);
    face = outer;
  }

  private void write(String words) {
    write(words, face);
  }

  private void write(String words, Face in) {
    if (!words.isEmpty() && (in != Face.PLAIN || !target.isEmpty())) {
      spans.add(new Span(text.length(), words.length(), in, target));
    }
    text.append(words);
  }

  private void endBlock(Line line) {
    endLine(line);
    endLine(FLUSH);
  }

  private void endLine(Line line) {
    text.append('\n');
    lines.add(line);
  }
}
