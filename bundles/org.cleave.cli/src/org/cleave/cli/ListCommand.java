package org.cleave.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.Catalog;
import org.cleave.engine.Contribution;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.MathFunction;

/** {@code cleave list}. */
final class ListCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Shows the methods and functions, and who gave them.");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Catalog catalog = Plugins.solver(arguments).catalog();
    List<List<String>> types = new ArrayList<>();
    types.add(List.of("method", "ranking", "provider", "for"));
    for (Contribution<ObjectiveType> entry : catalog.objectiveTypes()) {
      types.add(rowOf(entry));
    }
    List<List<String>> functions = new ArrayList<>();
    functions.add(List.of("function", "provider"));
    for (Contribution<MathFunction> entry : catalog.functions()) {
      functions.add(List.of(entry.name(), entry.provider()));
    }
    printTable(types, terminal.out());
    terminal.out().println();
    printTable(functions, terminal.out());
    return Exit.DONE;
  }

  private static List<String> rowOf(Contribution<ObjectiveType> entry) {
    ObjectiveType type = entry.get();
    try {
      String ranking = type.isAutomatic() ? Integer.toString(type.ranking()) : "by name";
      return List.of(entry.name(), ranking, entry.provider(), type.description());
    } catch (RuntimeException | LinkageError e) {
      return List.of(entry.name(), "", entry.provider(), "broken: " + e);
    }
  }

  private static void printTable(List<List<String>> rows, PrintStream out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append(ResultText.padded(row.get(column), widths[column] + 2));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
