package org.cleave.ui.internal.view;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
 * configuration or else the preferences. What the user types stays until a solve takes it.
 */
public final class SettingsBar extends Composite {
  private final Map<Setting, SettingField> fields = new EnumMap<>(Setting.class);
  private final Set<Setting> edited = EnumSet.noneOf(Setting.class);
  private final Background<Map<Setting, String>> lookUp =
      new Background<>("Finding the model's options", this, this::fill);
  private Supplier<Optional<ModelFile>> model = Optional::empty;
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
    edited.add(setting);
  }

  public String text(Setting setting) {
    return field(setting).text();
  }

  /** Shows the options of a model, which is looked for off the UI thread. */
  public void load(Supplier<Optional<ModelFile>> next) {
    model = next;
    lookUp.submit(
        () ->
            next.get()
                .flatMap(ModelLaunches::find)
                .map(ModelLaunch::settings)
                .orElseGet(Setting::preferred));
  }

  /** Hands over what the user has changed, or else tells what is wrong and goes to that field. */
  Optional<Map<Setting, String>> takeChanges(Consumer<String> onFault) {
    Map<Setting, String> changes = new EnumMap<>(Setting.class);
    for (Setting setting : edited) {
      Optional<String> fault = setting.fault(text(setting));
      if (fault.isPresent()) {
        onFault.accept(fault.get());
        field(setting).control().setFocus();
        return Optional.empty();
      }
      changes.put(setting, text(setting));
    }
    edited.clear();
    return Optional.of(changes);
  }

  private void noteEdit(Setting setting) {
    if (!isFilling) {
      edited.add(setting);
    }
  }

  private void fill(Map<Setting, String> texts) {
    isFilling = true;
    fields.forEach(
        (setting, field) ->
            field.setText(
                edited.contains(setting) ? field.text() : texts.getOrDefault(setting, "")));
    isFilling = false;
  }

  private SettingField field(Setting setting) {
    return Objects.requireNonNull(fields.get(setting));
  }
}
