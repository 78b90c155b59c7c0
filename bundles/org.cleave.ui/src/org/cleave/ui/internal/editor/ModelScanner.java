package org.cleave.ui.internal.editor;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.io.internal.outline.Outline;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.TextAttribute;
import org.eclipse.jface.text.rules.IToken;
import org.eclipse.jface.text.rules.ITokenScanner;
import org.eclipse.jface.text.rules.Token;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;

/** Finds the pieces of an AMPL model that get a colour. What lies between them is plain. */
final class ModelScanner implements ITokenScanner {
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<COMMENT>#[^\\r\\n]*|/\\*(?s:.*?)(?:\\*/|\\z))"
              + "|(?<STRING>\"[^\"\\r\\n]*\"?|'[^'\\r\\n]*'?)"
              + "|(?<NUMBER>\\d+(?:\\.\\d+)?(?:[eEdD][-+]?\\d+)?)"
              + "|(?<KEYWORD>s\\.t\\.|subject\\s+to\\b)"
              + "|[\\p{L}_][\\p{L}\\d_]*(?<FUNCTION>(?=\\s*\\())?"
              + "|\\s+|(?s:.)");
  private static final Set<String> KEYWORDS = Set.copyOf(Outline.keywords());

  private enum Style {
    COMMENT(0x5c7a68, 0x8a9a90, SWT.ITALIC),
    STRING(0xa3401a, 0xe6a272, SWT.NORMAL),
    NUMBER(0x1750c8, 0x7db8f5, SWT.NORMAL),
    KEYWORD(0x7f0055, 0xe08fd0, SWT.BOLD),
    FUNCTION(0x00707c, 0x4fd1c5, SWT.NORMAL);

    private final int light;
    private final int dark;
    private final int font;

    Style(int light, int dark, int font) {
      this.light = light;
      this.dark = dark;
      this.font = font;
    }
  }

  private final BooleanSupplier isDark;
  private final Map<Style, IToken> tokens = new EnumMap<>(Style.class);
  private final IToken plain = new Token(null);
  private Matcher matcher = PIECE.matcher("");
  private int start;

  ModelScanner(BooleanSupplier isDark) {
    this.isDark = isDark;
  }

  @Override
  public void setRange(IDocument document, int offset, int length) {
    boolean dark = isDark.getAsBoolean();
    for (Style style : Style.values()) {
      Color colour = Theme.colour(dark ? style.dark : style.light);
      tokens.put(style, new Token(new TextAttribute(colour, null, style.font)));
    }
    start = offset;
    try {
      matcher = PIECE.matcher(document.get(offset, length));
    } catch (BadLocationException e) {
      matcher = PIECE.matcher("");
    }
  }

  @Override
  public IToken nextToken() {
    if (!matcher.find()) {
      return Token.EOF;
    }
    if (KEYWORDS.contains(matcher.group())) {
      return tokens.getOrDefault(Style.KEYWORD, plain);
    }
    for (Style style : Style.values()) {
      if (matcher.start(style.name()) >= 0) {
        return tokens.getOrDefault(style, plain);
      }
    }
    return plain;
  }

  @Override
  public int getTokenOffset() {
    return start + matcher.start();
  }

  @Override
  public int getTokenLength() {
    return matcher.end() - matcher.start();
  }
}
