package org.cleave.ui.internal.editor;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Token;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.TextAttribute;
import org.eclipse.jface.text.rules.IToken;
import org.eclipse.jface.text.rules.ITokenScanner;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.jspecify.annotations.Nullable;

/** Finds the pieces of an AMPL model or its data that get a colour. The rest is plain. */
final class ModelScanner implements ITokenScanner {
  private static final Set<String> KEYWORDS = Set.copyOf(ModelText.keywords());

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
  private final Map<Style, IToken> styles = new EnumMap<>(Style.class);
  private final IToken plain = new org.eclipse.jface.text.rules.Token(null);
  private String text = "";
  private int origin;
  private int start;
  private int end;

  ModelScanner(BooleanSupplier isDark) {
    this.isDark = isDark;
  }

  @Override
  public void setRange(IDocument document, int offset, int length) {
    boolean dark = isDark.getAsBoolean();
    for (Style style : Style.values()) {
      Color colour = Theme.colour(dark ? style.dark : style.light);
      styles.put(
          style,
          new org.eclipse.jface.text.rules.Token(new TextAttribute(colour, null, style.font)));
    }
    origin = offset;
    end = 0;
    try {
      text = document.get(offset, length);
    } catch (BadLocationException e) {
      text = "";
    }
  }

  /** A token takes in the space before it, so that a table of numbers is one stretch of style. */
  @Override
  public IToken nextToken() {
    start = end;
    Token token = Token.next(text, start);
    if (token == null) {
      return org.eclipse.jface.text.rules.Token.EOF;
    }
    end = token.end();
    Style style = styleOf(token);
    return style == null ? plain : styles.getOrDefault(style, plain);
  }

  @Override
  public int getTokenOffset() {
    return origin + start;
  }

  @Override
  public int getTokenLength() {
    return end - start;
  }

  private @Nullable Style styleOf(Token token) {
    return switch (token.kind()) {
      case COMMENT -> Style.COMMENT;
      case STRING -> Style.STRING;
      case NUMBER -> Style.NUMBER;
      case SYMBOL -> null;
      case NAME ->
          KEYWORDS.contains(token.text())
              ? Style.KEYWORD
              : text.startsWith("(", token.end()) ? Style.FUNCTION : null;
    };
  }
}
