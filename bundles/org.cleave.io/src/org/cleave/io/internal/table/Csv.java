package org.cleave.io.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Encodings;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.common.WholeFile;

/** The calls of the CSV library, which nothing else loads. */
final class Csv {
  /** A row's cells, and the offset in its file at which it starts. */
  record Row(int offset, List<String> cells) {
    boolean isBlank() {
      return cells.stream().allMatch(cell -> Encodings.line(cell).isEmpty());
    }
  }

  private Csv() {}

  static List<Row> read(Source source, char separator, char quote, Reading reading) {
    CsvReader.CsvReaderBuilder format =
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quote)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .trimWhitespacesAroundQuotes(false);
    List<Row> rows = new ArrayList<>();
    int offset = 0;
    long line = 1;
    try (CsvReader<CsvRecord> records = format.ofCsvRecord(source.typed())) {
      for (CsvRecord record : records) {
        reading.tick();
        for (; line < record.getStartingLineNumber(); line++) {
          offset = source.lineEnd(offset) + 1;
        }
        rows.add(new Row(offset, new ArrayList<>(record.getFields())));
      }
    } catch (CsvParseException | IOException e) {
      throw source.fault(offset, "after this row it is no CSV: " + e.getMessage());
    }
    return rows;
  }

  static void write(Path file, List<List<String>> rows, char separator, char quote)
      throws IOException {
    WholeFile.write(
        file,
        out -> {
          CsvWriter writer =
              CsvWriter.builder()
                  .fieldSeparator(separator)
                  .quoteCharacter(quote)
                  .lineDelimiter(LineDelimiter.LF)
                  .build(out);
          rows.forEach(writer::writeRecord);
          writer.flush();
        });
  }
}
