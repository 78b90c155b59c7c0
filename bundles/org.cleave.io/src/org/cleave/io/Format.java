package org.cleave.io;

import java.util.Locale;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.FileBytes;

/** The file formats, told apart by extension. */
enum Format {
  MOD,
  NL,
  LP,
  MPS;

  static Format of(String fileName) {
    String name = FileBytes.withoutGzipSuffix(fileName).toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".mod" -> MOD;
      case ".nl" -> NL;
      case ".lp" -> LP;
      case ".mps", ".qps" -> MPS;
      case ".dat" ->
          throw new Fault(fileName, "this is a data file; give it along with its .mod file");
      default ->
          throw new Fault(
              fileName, "the name must end in .mod, .nl, .lp or .mps (then .gz, if it is gzipped)");
    };
  }
}
