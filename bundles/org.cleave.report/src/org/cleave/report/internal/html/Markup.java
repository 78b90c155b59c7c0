package org.cleave.report.internal.html;

/** Keeps a user's words from being read as HTML. */
final class Markup {
  private Markup() {}

  /** Returns a text as it must be written in an element or a quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Returns an element that holds a text. */
  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }
}
