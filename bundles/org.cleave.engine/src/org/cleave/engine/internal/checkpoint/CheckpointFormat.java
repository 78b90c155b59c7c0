package org.cleave.engine.internal.checkpoint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.Branch;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Region;

/** The body of a checkpoint, field by field as docs/checkpoints.md lists it. */
public final class CheckpointFormat {
  private CheckpointFormat() {}

  static void write(Checkpoint checkpoint, FieldWriter out, Budget budget) throws IOException {
    checkpoint.problem().write(out);
    writeLayout(checkpoint.layout(), out);
    out.writeDouble(checkpoint.gap());
    out.writeDouble(checkpoint.absoluteGap());
    out.writeDouble(checkpoint.value());
    out.writeArray(checkpoint.best().orElse(new double[0]));
    writeTree(checkpoint.tree(), out, budget);
  }

  static Checkpoint read(FieldReader in, int version, Budget budget) throws IOException {
    Signature problem = Signature.read(in);
    Layout layout = readLayout(in, version);
    double gap = in.readDouble();
    double absoluteGap = in.readDouble();
    double value = in.readDouble();
    double[] point = in.readDoubles();
    Optional<double[]> best = Double.isFinite(value) ? Optional.of(point) : Optional.empty();
    TreeState tree = readTree(in, budget);
    return new Checkpoint(version, problem, layout, gap, absoluteGap, best, value, tree);
  }

  public static void writeLayout(Layout layout, FieldWriter out) throws IOException {
    out.writeText(layout.method());

    writeIfPresent(layout.carried(), out);
    layout.plan().write(out);
    layout.logic().write(out);
    writeIfPresent(layout.axes(), out);
    out.writeTexts(layout.variables());
    writeChanges(layout.everywhere(), out);
  }

  public static Layout readLayout(FieldReader in, int version) throws IOException {
    String method = in.readText();
    if (version == 2) {
      // Whether the plan was one of the first release; its signature tells as much.
      in.readBoolean();
    }

    Optional<Formulas> carried = readIfPresent(in);
    Signature plan = Signature.read(in);
    Signature logic = Signature.read(in);
    Optional<Formulas> axes = readIfPresent(in);
    return new Layout(method, carried, plan, logic, axes, in.readTexts(), readChanges(in));
  }

  private static void writeIfPresent(Optional<Formulas> formulas, FieldWriter out)
      throws IOException {
    out.writeBoolean(formulas.isPresent());
    if (formulas.isPresent()) {
      formulas.get().write(out);
    }
  }

  private static Optional<Formulas> readIfPresent(FieldReader in) throws IOException {
    return in.readBoolean() ? Optional.of(Formulas.read(in)) : Optional.empty();
  }

  public static void writeTree(TreeState tree, FieldWriter out, Budget budget) throws IOException {
    out.writeLong(tree.nodes());
    out.writeDouble(tree.bound());
    out.writeDouble(tree.closedBound());
    out.writeDouble(tree.stuckBound());
    out.writeText(tree.advice());
    out.writeInt(tree.open().size());
    for (TreeNode node : tree.open()) {
      budget.check();
      out.writeLong(node.id());
      out.writeLong(node.parent());
      out.writeDouble(node.bound());
      out.writeArray(node.region().lower());
      out.writeArray(node.region().upper());
      out.writeArray(node.region().numbers());
      out.writeArray(node.region().bytes());
      writeChanges(node.subproblem().changes(), out);
      Branch branch = node.subproblem().branch();
      out.writeInt(branch.variable());
      out.writeDouble(branch.value());
      out.writeDouble(branch.estimate());
    }
  }

  public static TreeState readTree(FieldReader in, Budget budget) throws IOException {
    long nodes = in.readLong();
    double wholeBound = in.readDouble();
    double closedBound = in.readDouble();
    double stuckBound = in.readDouble();
    String advice = in.readText();
    List<TreeNode> open = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      budget.check();
      open.add(new TreeNode(in.readLong(), in.readLong(), readSubproblem(in)));
    }
    return new TreeState(nodes, wholeBound, closedBound, stuckBound, advice, open);
  }

  private static Subproblem readSubproblem(FieldReader in) throws IOException {
    return new Subproblem(
        readRegion(in),
        readChanges(in),
        new Branch(in.readInt(), in.readDouble(), in.readDouble()));
  }

  public static Region readRegion(FieldReader in) throws IOException {
    double bound = in.readDouble();
    Region box = Region.box(in.readDoubles(), in.readDoubles()).withBound(bound);
    return box.withNumbers(in.readDoubles()).withBytes(in.readBytes());
  }

  private static void writeChanges(BoundChanges changes, FieldWriter out) throws IOException {
    out.writeInt(changes.size());
    for (int k = 0; k < changes.size(); k++) {
      out.writeInt(changes.end(k));
    }
    out.writeInt(changes.size());
    for (int k = 0; k < changes.size(); k++) {
      out.writeDouble(changes.value(k));
    }
  }

  private static BoundChanges readChanges(FieldReader in) throws IOException {
    BoundChanges changes = new BoundChanges(in.readInts(), in.readDoubles());
    return changes.size() == 0 ? BoundChanges.NONE : changes;
  }
}
