package org.cleave.ui.internal.view;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cleave.engine.Options;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.SolverTracker;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.cleave.ui.internal.widgets.TileLayout;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** The options of the next solve. A field takes the preference's value whenever that changes. */
public final class SettingsBar extends Composite {
  private final IPreferenceStore store = CleavePlugin.get().getPreferenceStore();
  private final Map<Setting, Text> fields = new EnumMap<>(Setting.class);
  private final Combo method;

  SettingsBar(Composite parent) {
    super(parent, SWT.NONE);
    setLayout(new TileLayout(Panes.letters(this, 12)));
    method = Panes.wide(new Combo(tile(Setting.METHOD), SWT.READ_ONLY));
    method.setToolTipText(Setting.METHOD.help());
    for (Setting setting : EnumSet.complementOf(EnumSet.of(Setting.METHOD))) {
      Text field = new Text(tile(setting), SWT.BORDER);
      GridDataFactory.fillDefaults().grab(true, true).hint(0, SWT.DEFAULT).applyTo(field);
      field.setMessage(setting.whenEmpty());
      field.setToolTipText(setting.help());
      fields.put(setting, field);
    }
    Stream.of(Setting.values()).forEach(this::load);

    IPropertyChangeListener preferences =
        event ->
            Stream.of(Setting.values())
                .filter(setting -> setting.key().equals(event.getProperty()))
                .forEach(setting -> Later.run(this, () -> load(setting)));
    Runnable catalog = () -> Later.run(this, () -> set(Setting.METHOD, method.getText()));
    SolverTracker solver = CleavePlugin.get().solver();
    store.addPropertyChangeListener(preferences);
    solver.addListener(catalog);
    addDisposeListener(
        event -> {
          store.removePropertyChangeListener(preferences);
          solver.removeListener(catalog);
        });
  }

  /** Fills in a field. A method stays chosen while its bundle is away: a solve then says so. */
  public void set(Setting setting, String text) {
    if (setting == Setting.METHOD) {
      Stream<String> names = Stream.concat(Setting.methods().stream(), Stream.of(text));
      method.setItems(names.distinct().toArray(String[]::new));
      method.setText(text);
    } else {
      Objects.requireNonNull(fields.get(setting)).setText(text);
    }
  }

  /** Returns the options, or else tells a receiver what is wrong and goes to that field. */
  Optional<Options.Builder> options(Consumer<String> onFault) {
    Options.Builder options = Setting.METHOD.apply(method.getText(), Options.builder());
    for (Map.Entry<Setting, Text> entry : fields.entrySet()) {
      Text field = entry.getValue();
      Optional<String> fault = entry.getKey().fault(field.getText());
      if (fault.isPresent()) {
        onFault.accept(fault.get());
        field.setFocus();
        field.selectAll();
        return Optional.empty();
      }
      entry.getKey().apply(field.getText(), options);
    }
    return Optional.of(options);
  }

  private void load(Setting setting) {
    set(setting, store.getString(setting.key()));
  }

  private Composite tile(Setting setting) {
    Composite tile = Panes.grid(this, 1);
    Theme.label(tile, SWT.NONE, () -> Ink.MUTED).setText(setting.label());
    return tile;
  }
}
