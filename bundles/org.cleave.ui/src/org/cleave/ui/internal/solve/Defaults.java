package org.cleave.ui.internal.solve;

import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.core.runtime.preferences.AbstractPreferenceInitializer;
import org.eclipse.core.runtime.preferences.DefaultScope;

/** Gives the preferences their initial values. */
public final class Defaults extends AbstractPreferenceInitializer {
  @Override
  public void initializeDefaultPreferences() {
    for (Setting setting : Setting.values()) {
      DefaultScope.INSTANCE.getNode(CleavePlugin.ID).put(setting.key(), setting.initial());
    }
  }
}
