package org.cleave.io;

import java.util.Locale;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.FileBytes;
import org.jspecify.annotations.Nullable;

/** The file formats, told apart by extension. */
enum Format {
  MOD,
  NL,
  LP,
  MPS;

  static @Nullable Format find(String fileName) {
    return switch (extension(fileName)) {
      case ".mod", ".run" -> MOD;
      case ".nl" -> NL;
      case ".lp" -> LP;
      case ".mps", ".qps" -> MPS;
      default -> null;
    };
  }

  static Format of(String fileName) {
    Format format = find(fileName);
    if (format == null) {
      throw new Fault(
          fileName,
          extension(fileName).equals(".dat")
              ? "this names a data file, which goes with a .mod file"
              : "the name must end in .mod, .run, .nl, .lp or .mps (then .gz, if it is gzipped)");
    }
    return format;
  }

  private static String extension(String fileName) {
    String name = FileBytes.withoutGzipSuffix(fileName).toLowerCase(Locale.ROOT);
    return name.substring(Math.max(0, name.lastIndexOf('.')));
  }
}
