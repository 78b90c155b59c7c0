package org.cleave.io.internal.mod;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.model.internal.file.Replacement;

/**
 * Finds the files that a model names. One from elsewhere must not bring just any file of this
 * machine into a message, nor write one, so each must be in its folder or below.
 */
final class Folder {
  private final Source root;
  private final Reading reading;
  private final Set<Path> inputs = new HashSet<>();
  private final Set<Path> outputs = new HashSet<>();

  Folder(Source root, Reading reading) {
    this.root = root;
    this.reading = reading;
  }

  /** Notes a file that the user has named, which the script must not write over. */
  void protect(Path file) {
    try {
      inputs.add(real(file));
    } catch (IOException e) {
      throw new Fault(file.toString(), "it cannot be reached: " + Replacement.reasonOf(e));
    }
  }

  /** A file's name is its path from the file that names it. A data file may name its neighbours. */
  Path toRead(String name, Place place) {
    Path file = locate(name, place);
    Path real = real(file, place);
    if (!real.startsWith(folderOf(root, place))
        && !real.startsWith(folderOf(place.source(), place))) {
      throw place.fault(
          Source.quote(name)
              + " is outside the model's folder; move it there, or give data with --data");
    } else if (!outputs.contains(real)) {
      inputs.add(real);
    }
    return file;
  }

  Source load(String name, Place place) {
    Path file = toRead(name, place);
    try {
      return Source.load(file, reading);
    } catch (Fault unreadable) {
      throw place.fault(Source.quote(name) + ": " + unreadable.reason());
    }
  }

  /** Refuses a file that the script has taken input from, unless that is meant to change. */
  Path toWrite(String name, Place place, boolean mayBeInput) {
    Path file = locate(name, place);
    Path real = real(file, place);
    if (!real.startsWith(folderOf(root, place))) {
      throw place.fault(
          Source.quote(name)
              + " is outside the model's folder, and a script writes only there or below");
    } else if (real.equals(real(Path.of(root.name()), place))
        || (inputs.contains(real) && !mayBeInput)) {
      throw place.fault(
          Source.quote(name)
              + " is an input of this script, and would be lost; write to another file");
    }
    outputs.add(real);
    return file;
  }

  Path locate(String name, Place place) {
    try {
      if (!Files.isRegularFile(Path.of(root.name()))) {
        throw place.fault("only a model that is saved as a file can name another file");
      }
      return Path.of(place.source().name()).resolveSibling(name).normalize();
    } catch (InvalidPathException e) {
      throw place.fault(Source.quote(name) + " cannot be the name of a file");
    }
  }

  private static Path folderOf(Source source, Place place) {
    return real(Path.of(source.name()).toAbsolutePath().resolveSibling("."), place);
  }

  private static Path real(Path file, Place place) {
    try {
      return real(file);
    } catch (IOException e) {
      throw place.fault(
          Source.quote(file.toString()) + " is a link that leads nowhere, or is out of reach");
    }
  }

  /** Follows all links. The file itself need not exist. */
  private static Path real(Path file) throws IOException {
    Path absolute = file.toAbsolutePath();
    Path existing = absolute;
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return existing.toRealPath().resolve(existing.relativize(absolute)).normalize();
  }
}
