package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;

/** Sends key strokes through the window system's queue, to whichever control has the focus. */
final class Keys {
  private static final String SHIFTED = "~!@#$%^&*()_+{}|:\"<>?";
  private static final String UNSHIFTED = "`1234567890-=[]\\;',./";

  private Keys() {}

  /** Without a window manager, no window gets the keyboard unless it takes it. */
  static void focus(Control control) {
    Workbench.await(
        "the focus",
        () -> {
          if (!control.isFocusControl()) {
            control.getShell().forceActive();
            control.forceFocus();
          }
          return control.isFocusControl();
        });
  }

  static void type(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      int shifted = SHIFTED.indexOf(letter);
      char key = shifted >= 0 ? UNSHIFTED.charAt(shifted) : Character.toLowerCase(letter);
      press(key == letter ? SWT.NONE : SWT.SHIFT, key == '\n' ? SWT.CR : key);
    }
  }

  /** Presses a key with one modifier or none, and waits until it has arrived. */
  static void press(int modifier, int key) {
    if (modifier != SWT.NONE) {
      post(SWT.KeyDown, modifier, SWT.NONE);
    }
    post(SWT.KeyDown, key, modifier);
    post(SWT.KeyUp, key, modifier);
    if (modifier != SWT.NONE) {
      post(SWT.KeyUp, modifier, modifier);
    }
    while (Display.getCurrent().readAndDispatch()) {
      Thread.onSpinWait();
    }
  }

  /** On GTK, a posted key goes to a list that has popped up, though that never takes the focus. */
  static void enterUnderPopUp(Control focused) {
    Event event = new Event();
    event.keyCode = SWT.CR;
    event.character = SWT.CR;
    focused.notifyListeners(SWT.KeyDown, event);
  }

  private static void post(int type, int key, int held) {
    Event event = new Event();
    event.type = type;
    event.stateMask = held;
    if (key <= Character.MAX_VALUE && key >= ' ') {
      event.character = (char) key;
    } else {
      event.keyCode = key;
    }
    assertTrue(Display.getCurrent().post(event), "no window has the keyboard");
  }
}
