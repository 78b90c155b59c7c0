package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that are read from CSV files, however a spreadsheet has saved them. */
class TableTest {
  private static final String MODEL =
      """
      set S; param low{S} default 0; param high{S}; var x{i in S} >= low[i], <= high[i];
      table T IN "amplcsv" "t.csv" %s: S <- [item], low, high ~ "unit price";
      read table T;
      """;

  @TempDir Path folder;

  /** In these texts a slash ends a line. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "item,low,unit price/a b,0.5,1250/7,,2.125/",
        "\uFEFFitem;low;unit price\r/a b;0,5;1250\r/7;;2,125\r/",
        "Prices for May;;/;;/ITEM; Low ;Unit_Price//a b ;0,5;1.250/;;/7;.;2,125/;;",
        "sep=;/unit price;note;item;low/1 250;\"a;/b\";a b;0.5/2.125;;7;",
        "item\tlow\tunit price/a b\t.5\t1.25e+3/7\t\t2.125",
        "\"item\",\"low\",\"unit price\",/\"a b\",\"0.5\",\"1,250\",/7,,2.125,"
      })
  void eachFormGivesTheSameModel(String text) throws Exception {
    assertEquals(
        "0.5 <= x['a b'] <= 1250\n0 <= x[7] <= 2.125\nmin 0\n",
        Models.listing(read(MODEL.formatted(""), text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          item;low;unit price/a;1;1,250 @ t.csv:2:1: '1,250' in the column 'unit price' could be 1250 or 1.25
          item;low;unit price/a;1;1.250 @ could be 1.25 or 1250
          item,low,unit price/a,1,2,5 @ t.csv:2:1: this row has 4 cells, but there are 3 headings; is there a decimal comma
          item,low,unit price/a,1,2/b,1 @ t.csv:3:1: this row ends before the column 'unit price'
          item,low,unit price/a,1,$2 @ '$2' in the column 'unit price' is no number
          item,low,unit price/a,1,2//a,1,3 @ t.csv:4:1: the key 'a' is on line 2 too
          item,low,unit price/,1,2 @ nothing in the key column 'item'
          Title/item,low,price/a,1,2 @ t.csv:2:1: no column is headed 'unit price'
          item,low,low,unit price/a,1,1,2 @ more than one column is headed 'low'
          item,low,unit price/a,1,2/item,low,unit price @ this row repeats the headings
          item,low,unit price/a,1, @ high['a'] has no value
          / @ the file is empty
          """)
  void whatHasNoSureReadingIsRefused(String text, String words) {
    String message =
        assertThrows(ModelException.class, () -> read(MODEL.formatted(""), text)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aRowOfTotalsIsPointedOut() throws Exception {
    Files.writeString(folder.resolve("t.csv"), "item,low,unit price\na,1,2\nTotal,1,2\n");
    List<String> warnings = new ArrayList<>();
    ModelReader.create()
        .withWarnings(warnings::add)
        .read(Files.writeString(folder.resolve("m.mod"), MODEL.formatted("")));
    assertTrue(warnings.get(0).contains("t.csv:3:1: this looks like a row of totals"));
  }

  @Test
  void optionsSayWhatTheFileCannotShow() throws Exception {
    String model = MODEL.formatted("'header=false' 'sep=colon' 'decimal=comma' 'quote=single'");
    assertEquals(
        "1 <= x['007'] <= 1.25\n0 <= x['a:b'] <= 2\nmin 0\n",
        Models.listing(read(model, "007:1:1,250/'a:b'::2")));
  }

  @Test
  void columnsMayStandForASubscript() throws Exception {
    String model =
        """
        load amplcsv.dll;
        set S dimen 2; param p{S, 1..2}; param label{S} symbolic; var x{(a, b) in S, t in 1..2: label[a, b] = 'on'} = p[a, b, t];
        var y >= sum{(a, b) in S, t in 1..2: label[a, b] = 'on'} t * x[a, b, t];
        table t IN: S <- [i ~ from, j ~ to], label, {k in 1..2} <p[i, j, k] ~ ('week' & k)>;
        read table t;
        """;
    assertEquals(
        21, read(model, "from,to,week2,week1,label/a,b,10,1,on/b,a,5,5,off").variable("y").lower());
  }

  @Test
  void aDataFileTakesPrecedenceOverATable() throws Exception {
    Files.writeString(folder.resolve("t.csv"), "item,low,unit price\na,1,2\nb,3,4\nc,5,6\n");
    Path data = Files.writeString(folder.resolve("case.dat"), "set S := a b; param high := b 9;");
    Problem problem =
        ModelReader.create()
            .withData(data)
            .withParameter("low[a]", -1)
            .read(Files.writeString(folder.resolve("m.mod"), MODEL.formatted("")));
    assertEquals("-1 <= x['a'] <= 2\n3 <= x['b'] <= 9\nmin 0\n", Models.listing(problem));
  }

  private Problem read(String model, String table) throws IOException, ModelException {
    Files.writeString(folder.resolve("t.csv"), table.replace('/', '\n'));
    return ModelReader.create().read(Files.writeString(folder.resolve("m.mod"), model));
  }
}
