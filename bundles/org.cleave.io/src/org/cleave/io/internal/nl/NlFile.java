package org.cleave.io.internal.nl;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;

/** An .nl file in either form, opened at the first segment after its header. */
record NlFile(Source source, Header header, NlInput in) {
  static NlFile of(Source source) {
    TextInput in = new TextInput(source);
    Header header = new Header(source, in);
    if (header.isBinary()) {
      throw source.fault(0, "a binary .nl file cannot be read as text");
    }
    return new NlFile(source, header, in);
  }

  static NlFile of(String name, byte[] bytes, Reading reading) {
    if (bytes.length == 0 || bytes[0] != 'b') {
      return of(Source.decode(name, bytes, reading));
    }
    int end = 0;
    for (int lines = 0; end < bytes.length && lines < Header.LINES; end++) {
      lines += bytes[end] == '\n' ? 1 : 0;
    }
    Source source = Source.decode(name, Arrays.copyOf(bytes, end), reading);
    Header header = new Header(source, new TextInput(source));
    ByteBuffer body = ByteBuffer.wrap(bytes).order(header.byteOrder()).position(end);
    return new NlFile(source, header, new BinaryInput(name, body));
  }
}
