package org.cleave.ui.internal.launch;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.launch.ModelLaunch.Location;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.solve.SettingField;
import org.cleave.ui.internal.widgets.FileChoice;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Group;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The page with a configuration's files and options. */
final class ModelTab extends AbstractLaunchConfigurationTab {
  private final Map<Location, Text> files = new EnumMap<>(Location.class);
  private final Map<Setting, SettingField> settings = new EnumMap<>(Setting.class);

  private @Nullable Button resume;
  private @Nullable Image image;

  @Override
  public String getName() {
    return "Model";
  }

  @Override
  public Image getImage() {
    if (image == null) {
      image = CleavePlugin.icon("model").createImage();
    }
    return image;
  }

  @Override
  public void dispose() {
    if (image != null) {
      image.dispose();
    }
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().applyTo(page);
    Group sources = group(page, "Files", 3);
    fileField(sources, Location.MODEL, "&Model:", "a .mod, .nl, .lp or .mps file");
    fileField(
        sources, Location.DATA, "&Data:", "the .dat file of the model's name, if there is one");
    fileField(
        sources,
        Location.CLUSTER,
        "C&luster:",
        "none; or the folder that cleave cluster init wrote");
    fileField(
        sources, Location.PROOF, "&Proof:", "none; or the file for a proof, which is then checked");
    fileField(sources, Location.CHECKPOINT, "C&heckpoint:", "none");
    new Label(sources, SWT.NONE);
    resume = createCheckButton(sources, "R&esume from the checkpoint if it exists");
    resume.addListener(SWT.Selection, event -> updateLaunchConfigurationDialog());
    Group options = group(page, "Options", 6);
    for (Setting setting : Setting.values()) {
      new Label(options, SWT.NONE).setText(setting.label() + ":");
      SettingField field = SettingField.of(options, setting);
      settings.put(setting, field);
      field.control().addListener(SWT.Modify, event -> updateLaunchConfigurationDialog());
    }
    setControl(page);
  }

  @Override
  public void setDefaults(ILaunchConfigurationWorkingCopy copy) {
    Optional<ModelFile> model =
        ModelLaunches.modelAmong(Stream.ofNullable(DebugUITools.getSelectedResource()).toList());
    ModelLaunch.initialize(copy, model);
    model.ifPresent(known -> copy.rename(ModelLaunches.nameFor(known)));
  }

  @Override
  public void initializeFrom(ILaunchConfiguration configuration) {
    ModelLaunch launch = new ModelLaunch(configuration);
    Map<Setting, String> texts = launch.settings();
    files.forEach((location, field) -> field.setText(launch.text(location)));
    settings.forEach((setting, field) -> field.setText(texts.getOrDefault(setting, "")));

    Objects.requireNonNull(resume).setSelection(launch.resumes());
  }

  /** An empty file attribute is left out, so that merely looking changes no configuration. */
  @Override
  public void performApply(ILaunchConfigurationWorkingCopy copy) {
    files.forEach(
        (location, field) ->
            copy.setAttribute(location.key(), field.getText().isBlank() ? null : field.getText()));
    settings.forEach((setting, field) -> copy.setAttribute(ModelLaunch.key(setting), field.text()));

    setAttribute(ModelLaunch.RESUME, copy, Objects.requireNonNull(resume).getSelection(), false);
    ModelLaunch.map(copy);
  }

  @Override
  public boolean isValid(ILaunchConfiguration configuration) {
    Optional<String> fault = new ModelLaunch(configuration).fault();
    setErrorMessage(fault.orElse(null));
    return fault.isEmpty();
  }

  private static Group group(Composite page, String title, int columns) {
    Group group = new Group(page, SWT.NONE);
    group.setText(title);
    GridLayoutFactory.swtDefaults().numColumns(columns).applyTo(group);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(group);
    return group;
  }

  private void fileField(Composite parent, Location location, String label, String whenEmpty) {
    new Label(parent, SWT.NONE).setText(label);
    Text field = Panes.wide(new Text(parent, SWT.BORDER));
    field.setMessage(whenEmpty);
    field.addListener(SWT.Modify, event -> updateLaunchConfigurationDialog());
    files.put(location, field);
    createPushButton(parent, "Browse…", null)
        .addListener(SWT.Selection, event -> browse(location).ifPresent(field::setText));
  }

  private Optional<String> browse(Location location) {
    Optional<Path> model =
        ModelLaunch.locate(Objects.requireNonNull(files.get(Location.MODEL)).getText());
    Path near = model.orElse(Platform.getLocation().append("model.mod").toPath());
    Optional<Path> chosen =
        switch (location) {
          case MODEL -> FileChoice.ask(getShell(), SWT.OPEN, "Model", near);
          case DATA -> FileChoice.ask(getShell(), SWT.OPEN, "Data", FileChoice.beside(near, "dat"));
          case CLUSTER -> Optional.ofNullable(new DirectoryDialog(getShell()).open()).map(Path::of);
          case PROOF ->
              FileChoice.ask(getShell(), SWT.SAVE, "Proof", FileChoice.beside(near, "proof"));
          case CHECKPOINT ->
              FileChoice.ask(
                  getShell(), SWT.SAVE, "Checkpoint", FileChoice.beside(near, "checkpoint"));
        };
    return chosen.map(
        file ->
            location == Location.MODEL || model.isEmpty()
                ? ModelLaunch.spell(file)
                : ModelLaunch.spell(file, near));
  }
}
