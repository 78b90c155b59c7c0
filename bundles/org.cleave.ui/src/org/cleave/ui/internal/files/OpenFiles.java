package org.cleave.ui.internal.files;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.URIUtil;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IURIEditorInput;

/** Links files on disk with the workspace and with the texts that editors hold. */
public final class OpenFiles {
  private OpenFiles() {}

  /** Returns the file behind a resource, an editor's input or an editor's document. */
  public static Optional<Path> pathOf(Object element) {
    IFile file = Adapters.adapt(element, IFile.class);
    if (file != null) {
      return Optional.ofNullable(file.getLocation()).map(IPath::toPath);
    } else if (element instanceof IURIEditorInput input) {
      return pathAt(input.getURI());
    } else if (element instanceof IDocument document) {
      return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document))
          .flatMap(OpenFiles::pathIn);
    }
    return Optional.empty();
  }

  /** Returns the workspace's handle of a file in one of its projects. The file need not exist. */
  public static Optional<IFile> inWorkspace(Path file) {
    return Optional.ofNullable(
        ResourcesPlugin.getWorkspace().getRoot().getFileForLocation(IPath.fromPath(file)));
  }

  /** Returns the buffer of a file that is open. */
  public static Optional<ITextFileBuffer> buffer(Path file) {
    ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
    return Stream.of(manager.getFileBuffers(), manager.getFileStoreFileBuffers())
        .flatMap(Stream::of)
        .filter(buffer -> pathIn(buffer).equals(Optional.of(file)))
        .flatMap(b -> b instanceof ITextFileBuffer text ? Stream.of(text) : Stream.empty())
        .findFirst();
  }

  /** Returns the text of a file that is open. */
  public static Optional<String> text(Path file) {
    return buffer(file).map(buffer -> buffer.getDocument().get());
  }

  /** Returns the text of a file that an editor has changed and not saved. */
  public static Optional<String> unsavedText(Path file) {
    return buffer(file).filter(IFileBuffer::isDirty).map(buffer -> buffer.getDocument().get());
  }

  private static Optional<Path> pathIn(IFileBuffer buffer) {
    return Optional.ofNullable(buffer.getFileStore()).flatMap(store -> pathAt(store.toURI()));
  }

  private static Optional<Path> pathAt(URI uri) {
    return Optional.ofNullable(URIUtil.toPath(uri)).map(IPath::toPath);
  }
}
