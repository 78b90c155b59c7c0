package org.cleave.ui.internal.widgets;

import java.util.function.Supplier;
import org.cleave.report.internal.drawing.Ink;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** Fits colours to the background that the workbench's theme has given a control. */
public final class Theme {
  /** Tells the workbench's style sheets to leave a control alone. */
  private static final String UNSTYLED = "org.eclipse.e4.ui.css.disabled";

  private Theme() {}

  public static boolean isDark(Control control) {
    Color back = control.getBackground();
    return 0.299 * back.getRed() + 0.587 * back.getGreen() + 0.114 * back.getBlue() < 128;
  }

  /** Returns the colour 0xRRGGBB. Colours hold no handle, and need no disposal. */
  public static Color colour(int rgb) {
    return new Color((rgb >> 16) & 0xff, (rgb >> 8) & 0xff, rgb & 0xff);
  }

  /** Returns a label whose colour is read from its ink at each painting, and so follows a theme. */
  public static Label label(Composite parent, int style, Supplier<Ink> ink) {
    Label label = new Label(parent, style);
    label.setData(UNSTYLED, true);
    label.addListener(
        SWT.Paint,
        event -> {
          Color wanted = colour(ink.get().rgb(isDark(parent)));
          if (!wanted.equals(label.getForeground())) {
            label.setForeground(wanted);
          }
          if (!parent.getBackground().equals(label.getBackground())) {
            label.setBackground(parent.getBackground());
          }
        });
    return label;
  }

  /** Sets a label to a user's text, in which an ampersand marks no mnemonic. */
  public static void setText(Label label, String text) {
    String literal = LegacyActionTools.escapeMnemonics(text);
    if (!literal.equals(label.getText())) {
      label.setText(literal);
      label.setToolTipText(literal);
    }
  }
}
