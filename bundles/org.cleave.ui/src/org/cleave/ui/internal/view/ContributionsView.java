package org.cleave.ui.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.engine.Contribution;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.Curvature;
import org.cleave.model.MathFunction;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.SolverTracker;
import org.cleave.ui.internal.widgets.Background;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeColumn;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** Lists the objective types and the functions that are registered, as bundles come and go. */
public final class ContributionsView extends ViewPart {
  public static final String ID = "org.cleave.ui.contributions";

  /** Functions are asked about calls with up to this many arguments. */
  private static final int MOST_ARGUMENTS = 32;

  private record Row(String name, String provider, String description) {}

  private record Listing(List<Row> types, List<Row> functions) {}

  private final SolverTracker solver = CleavePlugin.get().solver();
  private @Nullable Tree tree;

  @Override
  public void createPartControl(Composite parent) {
    tree = new Tree(parent, SWT.FULL_SELECTION);
    tree.setHeaderVisible(true);
    for (String title : List.of("Name", "From", "Description")) {
      new TreeColumn(tree, SWT.LEFT).setText(title);
    }
    TreeItem types = new TreeItem(tree, SWT.NONE);
    TreeItem functions = new TreeItem(tree, SWT.NONE);
    // Describing a contribution runs its code, which must not hold up the UI.
    Background<Listing> listing =
        new Background<>(
            "Listing contributions",
            tree,
            found -> {
              fill(types, "Objective types", found.types());
              fill(functions, "Functions", found.functions());
              Stream.of(tree().getColumns()).forEach(TreeColumn::pack);
            });
    Runnable listener = () -> listing.submit(this::list);
    solver.addListener(listener);
    tree.addDisposeListener(event -> solver.removeListener(listener));
    listener.run();
  }

  @Override
  public void setFocus() {
    tree().setFocus();
  }

  public Tree tree() {
    return Objects.requireNonNull(tree);
  }

  private Listing list() {
    return new Listing(
        rows(solver.objectiveTypes(), ObjectiveType::description),
        rows(solver.functions(), ContributionsView::describe));
  }

  private static <T> List<Row> rows(List<Contribution<T>> all, Function<T, String> describer) {
    List<Row> rows = new ArrayList<>();
    for (Contribution<T> contribution : all) {
      String description;
      try {
        description = Objects.toString(describer.apply(contribution.get()), "");
      } catch (RuntimeException e) {
        description = "Failed: " + e.getMessage();
      }
      rows.add(new Row(contribution.name(), contribution.provider(), description));
    }
    return rows;
  }

  private static String describe(MathFunction function) {
    int[] counts = IntStream.rangeClosed(0, MOST_ARGUMENTS).filter(function::accepts).toArray();
    if (counts.length == 0) {
      return "";
    }
    String curvatures =
        IntStream.range(0, counts[0])
            .mapToObj(function::curvature)
            .map(
                c ->
                    c == Curvature.UNKNOWN
                        ? "no fixed curvature"
                        : c.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    String arguments = arguments(counts[0], counts[counts.length - 1]);
    return curvatures.isEmpty() ? arguments : arguments + ": " + curvatures;
  }

  private static String arguments(int fewest, int most) {
    if (most == MOST_ARGUMENTS) {
      return "at least " + Numbers.count(fewest, "argument");
    }
    return (fewest < most ? fewest + " to " : "") + Numbers.count(most, "argument");
  }

  private static void fill(TreeItem group, String title, List<Row> rows) {
    boolean isOpen = group.getItemCount() == 0 || group.getExpanded();
    group.removeAll();
    group.setText(title + " (" + rows.size() + ")");
    for (Row row : rows) {
      new TreeItem(group, SWT.NONE)
          .setText(new String[] {row.name(), row.provider(), row.description()});
    }
    group.setExpanded(isOpen);
  }
}
