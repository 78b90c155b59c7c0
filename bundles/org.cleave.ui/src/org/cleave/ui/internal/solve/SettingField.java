package org.cleave.ui.internal.solve;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;

/** The control in which one option is chosen or typed. */
public record SettingField(Setting setting, Control control) {
  /** Makes a list for an option with choices, and a text field for any other. */
  public static SettingField of(Composite parent, Setting setting) {
    Control control;
    if (setting.choices().isEmpty()) {
      Text field = new Text(parent, SWT.BORDER);
      field.setMessage(setting.whenEmpty());
      control = field;
    } else {
      control = new Combo(parent, SWT.READ_ONLY);
    }
    control.setToolTipText(setting.help());
    GridDataFactory.fillDefaults().grab(true, false).hint(0, SWT.DEFAULT).applyTo(control);
    return new SettingField(setting, control);
  }

  public String text() {
    return control instanceof Combo list ? list.getText() : ((Text) control).getText();
  }

  /** Fills it in. A method stays chosen while its bundle is away: a solve then says so. */
  public void setText(String text) {
    if (control instanceof Combo list) {
      String[] items =
          Stream.concat(setting.choices().stream(), Stream.of(text))
              .distinct()
              .toArray(String[]::new);
      if (!Arrays.equals(items, list.getItems())) {
        list.setItems(items);
      }
      list.setText(text);
    } else if (!text.equals(text())) {
      ((Text) control).setText(text);
    }
  }
}
