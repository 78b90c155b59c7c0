package org.cleave.ui.internal.solve;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.engine.Contribution;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.URIUtil;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IURIEditorInput;

/**
 * A model on disk, with its data file if it has one.
 *
 * @param data the {@code .dat} file of an AMPL model
 */
public record ModelFile(Path path, Optional<Path> data) {

  private static final Pattern AMPL_SUFFIX = Pattern.compile("(?i)\\.mod(\\.gz)?$");

  /** Returns a model, with the data file of the same name if there is one beside it. */
  public static ModelFile at(Path path) {
    return new ModelFile(path, dataBeside(path).filter(Files::isRegularFile));
  }

  /** Returns the first model among some files or editor inputs, with any data file among them. */
  public static Optional<ModelFile> among(List<?> elements) {
    List<Path> paths = elements.stream().flatMap(element -> pathOf(element).stream()).toList();
    Optional<Path> data =
        paths.stream().filter(p -> name(p).toLowerCase(Locale.ROOT).endsWith(".dat")).findFirst();
    return paths.stream()
        .filter(path -> ModelReader.isModelFile(name(path)))
        .findFirst()
        .map(path -> data.isPresent() && isAmpl(path) ? new ModelFile(path, data) : at(path));
  }

  /** Returns the model whose text an editor's document holds. */
  public static Optional<ModelFile> of(IDocument document) {
    return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document))
        .map(IFileBuffer::getFileStore)
        .flatMap(store -> pathOf(store.toURI()))
        .map(ModelFile::at);
  }

  /** Returns where the data of an AMPL model is looked for. */
  public static Optional<Path> dataBeside(Path model) {
    return isAmpl(model)
        ? Optional.of(model.resolveSibling(AMPL_SUFFIX.matcher(name(model)).replaceFirst(".dat")))
        : Optional.empty();
  }

  /** Returns the file's own name. */
  public String name() {
    return name(path);
  }

  /** Names the model and its data. */
  public String label() {
    return name() + data.map(file -> " with " + name(file)).orElse("");
  }

  /** Returns a reader that knows the data and the functions which are contributed now. */
  public ModelReader reader() {
    ModelReader reader =
        ModelReader.create()
            .withFunctions(
                CleavePlugin.get().solver().functions().stream().map(Contribution::get).toList());
    return data.map(reader::withData).orElse(reader);
  }

  /** Returns whether an error lies in the model itself, and not in its data file. */
  public boolean holds(ModelException error) {
    return error.file().equals(path.toString());
  }

  /** Returns the text of a file that an editor has changed and not saved. */
  static Optional<String> unsavedText(Path file) {
    ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
    return Stream.of(manager.getFileBuffers(), manager.getFileStoreFileBuffers())
        .flatMap(Stream::of)
        .filter(buffer -> buffer.isDirty() && buffer.getFileStore() != null)
        .filter(buffer -> pathOf(buffer.getFileStore().toURI()).equals(Optional.of(file)))
        .flatMap(b -> b instanceof ITextFileBuffer text ? Stream.of(text) : Stream.empty())
        .map(buffer -> buffer.getDocument().get())
        .findFirst();
  }

  private static Optional<Path> pathOf(Object element) {
    IFile file = Adapters.adapt(element, IFile.class);
    if (file != null) {
      return Optional.ofNullable(file.getLocation()).map(IPath::toPath);
    }
    if (element instanceof IURIEditorInput input) {
      return pathOf(input.getURI());
    }
    return element instanceof URI uri
        ? Optional.ofNullable(URIUtil.toPath(uri)).map(IPath::toPath)
        : Optional.empty();
  }

  private static boolean isAmpl(Path path) {
    return AMPL_SUFFIX.matcher(name(path)).find();
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
