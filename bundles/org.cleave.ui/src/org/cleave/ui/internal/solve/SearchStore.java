package org.cleave.ui.internal.solve;

import java.io.File;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;

/** The folder of the saved searches, and the limits on what it keeps. */
public record SearchStore(Path root) {
  static final int MAX_SEARCHES = 10;
  static final int MAX_DAYS = 30;
  static final long MAX_BYTES = 2_000_000_000L;

  /** Returns a place for a new search. It does not exist yet. */
  Path newFolder() {
    return root.resolve(UUID.randomUUID().toString());
  }

  /** Returns the searches within the limits, the newest first, and deletes all else. */
  List<SavedSearch> open() {
    List<SavedSearch> found = new ArrayList<>();
    for (File folder : children(root)) {
      SavedSearch.read(folder.toPath()).ifPresentOrElse(found::add, () -> delete(folder.toPath()));
    }
    found.sort(Comparator.comparing(SavedSearch::date).reversed());
    for (SavedSearch search : beyondLimits(found)) {
      found.remove(search);
      delete(search.folder());
    }
    return found;
  }

  /** Picks those that must go. The newest stays however large it is. */
  static List<SavedSearch> beyondLimits(List<SavedSearch> newestFirst) {
    ZonedDateTime oldest = ZonedDateTime.now(ZoneId.systemDefault()).minusDays(MAX_DAYS);
    long bytes = 0;
    for (int k = 0; k < newestFirst.size(); k++) {
      SavedSearch search = newestFirst.get(k);
      bytes += children(search.folder()).stream().mapToLong(File::length).sum();
      if (k == MAX_SEARCHES || (k > 0 && bytes > MAX_BYTES) || search.date().isBefore(oldest)) {
        return List.copyOf(newestFirst.subList(k, newestFirst.size()));
      }
    }
    return List.of();
  }

  static void delete(Path folder) {
    try {
      EFS.getLocalFileSystem().getStore(IPath.fromPath(folder)).delete(EFS.NONE, null);
    } catch (CoreException e) {
      ILog.of(SearchStore.class).warn("Cannot delete the saved search " + folder, e);
    }
  }

  private static List<File> children(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of).toList();
  }
}
