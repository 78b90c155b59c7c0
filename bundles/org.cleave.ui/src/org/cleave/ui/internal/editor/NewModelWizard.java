package org.cleave.ui.internal.editor;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.files.OpenFiles;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;
import org.jspecify.annotations.Nullable;

/** Makes a small model that solves as it stands, with its data in it or in a file beside it. */
public final class NewModelWizard extends Wizard implements INewWizard {
  private static final String FIRST_PROJECT = "Models";
  private static final String MODEL =
      """
      # A start to change as you like: buy a given amount where it costs least.
      set SOURCES;
      param price{SOURCES} > 0;
      param supply{SOURCES} >= 0;
      param need >= 0;

      var buy{s in SOURCES} >= 0, <= supply[s];

      minimize cost: sum{s in SOURCES} price[s] * sqrt(buy[s]);

      subject to enough: sum{s in SOURCES} buy[s] >= need;
      """;
  private static final String DATA =
      """
      param need := 100;
      param: SOURCES:  price  supply :=
        near             9      80
        far              7      60;
      """;

  private static final class Place extends WizardNewFileCreationPage {
    private boolean hasDataFile;

    Place(IStructuredSelection selection) {
      super("place", selection);
      setTitle("Cleave Model");
      setDescription("Choose a folder and a name for the model.");
      setFileExtension("mod");
      setFileName("model.mod");
    }

    @Override
    protected void createAdvancedControls(Composite parent) {
      Button separate = new Button(parent, SWT.CHECK);
      separate.setText("Keep the &data in a file of its own");
      separate.addListener(
          SWT.Selection,
          event -> {
            hasDataFile = separate.getSelection();
            setPageComplete(validatePage());
          });
    }

    @Override
    protected IStatus validateLinkedResource() {
      return Status.OK_STATUS;
    }

    @Override
    protected void createLinkTarget() {}

    /** A data file of the same name would be read with the model, so none may be there. */
    @Override
    protected boolean validatePage() {
      boolean isValid = super.validatePage();
      if (isValid && dataFile().exists()) {
        setErrorMessage(dataFile().getName() + " exists already. Choose another name.");
        return false;
      }
      return isValid;
    }

    @Override
    protected InputStream getInitialContents() {
      return new ByteArrayInputStream(bytes(hasDataFile ? MODEL : MODEL + "\ndata;\n" + DATA));
    }

    IFile dataFile() {
      IPath model = getContainerFullPath().append(getFileName());
      return root().getFile(model.removeFileExtension().addFileExtension("dat"));
    }
  }

  private IStructuredSelection selection = StructuredSelection.EMPTY;
  private @Nullable IProject madeProject;

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selected) {
    setWindowTitle("New Cleave Model");
    IProject[] projects = root().getProjects();
    selection =
        projects.length == 0
            ? new StructuredSelection(makeProject())
            : selected.isEmpty() ? new StructuredSelection(projects[0]) : selected;
  }

  @Override
  public void addPages() {
    addPage(new Place(selection));
  }

  @Override
  public boolean performFinish() {
    Place place = (Place) getStartingPage();
    IFile data = place.dataFile();
    IFile model = place.createNewFile();
    if (model == null) {
      return false;
    }
    try {
      if (place.hasDataFile) {
        data.create(bytes(DATA), IResource.NONE, null);
      }
    } catch (CoreException e) {
      CleavePlugin.showError("Cannot make " + data.getName(), e);
    }
    OpenFiles.pathOf(model).ifPresent(Editors::open);
    return true;
  }

  @Override
  public boolean performCancel() {
    try {
      if (madeProject != null) {
        madeProject.delete(false, null);
      }
    } catch (CoreException e) {
      ILog.of(NewModelWizard.class).log(e.getStatus());
    }
    return true;
  }

  /** A file needs a project, and a new workspace has none. */
  private IProject makeProject() {
    IProject project = root().getProject(FIRST_PROJECT);
    boolean isNewFolder = !root().getLocation().append(FIRST_PROJECT).toFile().exists();
    try {
      project.create(null);
      project.open(null);
      madeProject = isNewFolder ? project : null;
    } catch (CoreException e) {
      CleavePlugin.showError("Cannot make the project " + FIRST_PROJECT, e);
    }
    return project;
  }

  private static IWorkspaceRoot root() {
    return ResourcesPlugin.getWorkspace().getRoot();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
