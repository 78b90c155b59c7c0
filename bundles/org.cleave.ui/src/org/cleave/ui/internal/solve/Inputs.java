package org.cleave.ui.internal.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.ui.internal.files.OpenFiles;
import org.jspecify.annotations.Nullable;

/** The files that one reading of a model used, as they were then. It is immutable. */
public record Inputs(Map<Path, Inputs.Version> files) {
  public static final Inputs NONE = new Inputs(Map.of());

  /** Of a larger file that is saved, only the size and the time are kept. */
  private static final long MAX_KEPT_BYTES = 1_000_000;

  /**
   * One state of a file.
   *
   * @param stamp its size and time on disk; empty for an editor's unsaved text
   */
  public record Version(String stamp, @Nullable String text) {
    /** Returns the state that the user sees now. */
    static Version of(Path file) {
      Optional<String> unsaved = OpenFiles.unsavedText(file);
      if (unsaved.isPresent()) {
        return new Version("", unsaved.get());
      }
      boolean isKept = file.toFile().length() <= MAX_KEPT_BYTES && !ModelFile.isEncoded(file);
      return new Version(stampOf(file), isKept ? ModelText.saved(file).orElse(null) : null);
    }

    private boolean isCurrent(Path file) {
      Optional<String> unsaved = OpenFiles.unsavedText(file);
      if (unsaved.isEmpty() && stamp.equals(stampOf(file))) {
        return true;
      }
      return text != null && unsaved.or(() -> ModelText.saved(file)).equals(Optional.of(text));
    }

    private static String stampOf(Path file) {
      return file.toFile().length() + " bytes at " + file.toFile().lastModified();
    }
  }

  public Optional<String> text(Path file) {
    return Optional.ofNullable(files.get(file)).map(Version::text);
  }

  /** Returns whether each file is still on disk as it was read. */
  boolean areOnDisk() {
    return files.entrySet().stream()
        .allMatch(file -> file.getValue().stamp().equals(Version.stampOf(file.getKey())));
  }

  /** Returns the files that now read otherwise, in an editor or on disk. It may read them. */
  public List<Path> changed() {
    return files.entrySet().stream()
        .filter(file -> !file.getValue().isCurrent(file.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
