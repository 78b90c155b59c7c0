package org.cleave.io.internal.common;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Turns bytes into the plain text that was meant, however an editor saved it. */
public final class Encodings {
  private static final int CHARACTERS_PER_POLL = 1 << 20;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char REPLACEMENT = '\uFFFD';

  private Encodings() {}

  /** Decodes UTF-8, UTF-16 or UTF-32; what is none of these is taken as Windows-1252. */
  static String decode(byte[] bytes, Reading reading) {
    Charset charset = unicodeForm(bytes);
    String text = new String(bytes, charset);
    if (charset.equals(StandardCharsets.UTF_8) && text.indexOf(REPLACEMENT) >= 0) {
      reading.poll();
      // A file may hold that character itself, and then its text gives back its bytes.
      if (!Arrays.equals(bytes, text.getBytes(charset))) {
        reading.poll();
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }

  /** Goes by the byte-order mark, or else by the zero bytes of a first character in ASCII. */
  private static Charset unicodeForm(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return bytes[2] == 0 && bytes[3] == 0
          ? Charset.forName("UTF-32LE")
          : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Replaces line ends and typographic characters one for one, so that offsets stay true. */
  static String plain(String text, Reading reading) {
    char[] changed = null;
    for (int i = 0; i < text.length(); i++) {
      if (i % CHARACTERS_PER_POLL == 0) {
        reading.poll();
      }
      char c = text.charAt(i);
      if ((c < ' ' || c > '~') && c != '\n' && c != '\t') {
        char meant = c == '\r' && text.startsWith("\n", i + 1) ? ' ' : plain(c);
        if (meant != c) {
          changed = changed == null ? text.toCharArray() : changed;
          changed[i] = meant;
        }
      }
    }
    return changed == null ? text : new String(changed);
  }

  /** Returns a text on one line, without what a reader takes for blanks at its ends. */
  public static String line(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && Character.isWhitespace(plain(text.charAt(start)))) {
      start++;
    }
    while (start < end && Character.isWhitespace(plain(text.charAt(end - 1)))) {
      end--;
    }
    return text.substring(start, end).replace('\n', ' ').replace('\r', ' ');
  }

  /** Returns the character that a reader takes this one for. */
  public static char plain(char c) {
    return switch (c) {
      case '\r' -> '\n';
      case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013' -> '-';
      case '\u2018', '\u2019' -> '\'';
      case '\u201C', '\u201D' -> '"';
      case '\f', '\u000B', '\u001A', '\u200B', BYTE_ORDER_MARK -> ' ';
      default -> Character.isSpaceChar(c) ? ' ' : c;
    };
  }
}
