package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.SolverTracker;
import org.cleave.ui.internal.launch.ModelLaunch;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.solve.SettingField;
import org.cleave.ui.internal.widgets.Background;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.cleave.ui.internal.widgets.TileLayout;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;

/**
 * The commonest options of the next solve. It shows those of the model at hand, from its launch
 * configuration or else the preferences. What the user types stays with that model until a solve
 * takes it.
 */
public final class SettingsBar extends Composite {
  private final Map<Setting, SettingField> fields = new EnumMap<>(Setting.class);
  private final Map<Setting, String> edited = new EnumMap<>(Setting.class);
  private final Map<Path, Map<Setting, String>> editedElsewhere = new HashMap<>();
  private final Background<Map<Setting, String>> lookUp =
      new Background<>("Finding the model's options", this, this::fill);
  private Optional<ModelFile> model = Optional.empty();
  private boolean isFilling;

  SettingsBar(Composite parent) {
    super(parent, SWT.NONE);
    setLayout(new TileLayout(Panes.letters(this, 12)));
    for (Setting setting : EnumSet.range(Setting.METHOD, Setting.THREADS)) {
      Composite tile = Panes.grid(this, 1);
      Theme.label(tile, SWT.NONE, () -> Ink.MUTED).setText(setting.label());
      SettingField field = SettingField.of(tile, setting);
      ((GridData) field.control().getLayoutData()).grabExcessVerticalSpace = true;
      field.control().addListener(SWT.Modify, event -> noteEdit(setting));
      fields.put(setting, field);
    }
    fill(Setting.preferred());
    Runnable reload = () -> Later.run(this, () -> load(model));
    IPropertyChangeListener preferences = event -> reload.run();
    IPreferenceStore store = CleavePlugin.get().getPreferenceStore();
    SolverTracker solver = CleavePlugin.get().solver();
    store.addPropertyChangeListener(preferences);
    solver.addListener(reload);
    addDisposeListener(
        event -> {
          store.removePropertyChangeListener(preferences);
          solver.removeListener(reload);
        });
  }

  /** Fills in a field, as the user would. */
  public void set(Setting setting, String text) {
    field(setting).setText(text);
    edited.put(setting, text);
  }

  public String text(Setting setting) {
    return field(setting).text();
  }

  /** Shows the options of a model, which are looked for off the UI thread. */
  void load(Optional<ModelFile> next) {
    leave();
    model = next;
    next.map(file -> editedElsewhere.remove(file.path()))
        .ifPresent(typed -> typed.forEach(edited::putIfAbsent));
    lookUp.submit(
        () ->
            next.flatMap(ModelLaunches::find)
                .map(ModelLaunch::settings)
                .orElseGet(Setting::preferred));
  }

  /** Sets aside what was typed for the model. What is typed from now on is for the next. */
  void leave() {
    model.ifPresent(
        file -> {
          editedElsewhere.put(file.path(), Map.copyOf(edited));
          edited.clear();
        });
    model = Optional.empty();
  }

  /** Hands over what the user has changed, or else tells what is wrong and goes to that field. */
  Optional<Map<Setting, String>> takeChanges(Consumer<String> onFault) {
    Map<Setting, String> changes = new EnumMap<>(edited);
    for (Map.Entry<Setting, String> change : changes.entrySet()) {
      Optional<String> fault = change.getKey().fault(change.getValue());
      if (fault.isPresent()) {
        onFault.accept(fault.get());
        field(change.getKey()).control().setFocus();
        return Optional.empty();
      }
    }
    edited.clear();
    return Optional.of(changes);
  }

  private void noteEdit(Setting setting) {
    if (!isFilling) {
      edited.put(setting, text(setting));
    }
  }

  private void fill(Map<Setting, String> texts) {
    isFilling = true;
    fields.forEach(
        (setting, field) ->
            field.setText(edited.getOrDefault(setting, texts.getOrDefault(setting, ""))));
    isFilling = false;
  }

  private SettingField field(Setting setting) {
    return Objects.requireNonNull(fields.get(setting));
  }
}
