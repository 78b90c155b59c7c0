package org.cleave.ui.internal.solve;

import java.util.Optional;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.jface.preference.ComboFieldEditor;
import org.eclipse.jface.preference.FieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.StringFieldEditor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;

/** The preference page with the options that a new launch configuration starts from. */
public final class SettingsPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public static final String ID = "org.cleave.ui.preferences";

  public SettingsPage() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(CleavePlugin.get().getPreferenceStore());
    setDescription("The options that a model is first solved with:");
  }

  @Override
  protected void createFieldEditors() {
    for (Setting setting : Setting.values()) {
      addField(setting.choices().isEmpty() ? textField(setting) : listField(setting));
    }
  }

  private FieldEditor listField(Setting setting) {
    String[][] choices =
        setting.choices().stream().map(name -> new String[] {name, name}).toArray(String[][]::new);

    return new ComboFieldEditor(
        setting.key(), setting.label() + ":", choices, getFieldEditorParent());
  }

  private FieldEditor textField(Setting setting) {
    Composite parent = getFieldEditorParent();
    StringFieldEditor field =
        new StringFieldEditor(setting.key(), setting.label() + ":", parent) {
          @Override
          protected boolean doCheckState() {
            Optional<String> fault = setting.fault(getStringValue());
            fault.ifPresent(this::setErrorMessage);
            return fault.isEmpty();
          }
        };
    field.getTextControl(parent).setMessage(setting.whenEmpty());
    field.getTextControl(parent).setToolTipText(setting.help());
    return field;
  }
}
