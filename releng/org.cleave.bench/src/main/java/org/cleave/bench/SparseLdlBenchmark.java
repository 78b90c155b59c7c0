package org.cleave.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.cleave.numerics.internal.sparse.SparseLdl;
import org.cleave.numerics.internal.sparse.Triplets;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.ojalgo.matrix.decomposition.MinimumDegree;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * An interior-point step on a mesh: one numerical factorization and one solve. EJML has no
 * fill-reducing order, so the mesh comes numbered by nested dissection, which the libraries keep.
 * Two more methods time the search for an order. The steps return the solution's last entry.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SparseLdlBenchmark {
  private static final int SIDE = 100;
  private static final int ORDER = SIDE * SIDE;
  private static final double AGREEMENT = 1e-9;

  private final int[][] numbers = new int[SIDE][SIDE];
  private final Triplets matrix = new Triplets();
  private final double[] ones = new double[ORDER];
  private final DMatrixSparseCSC ejmlMatrix = new DMatrixSparseCSC(ORDER, ORDER);
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> ejml =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
  private final SparseQDLDL ojAlgo = new SparseQDLDL();
  private final R064CSC ojAlgoMatrix;
  private final SparseQDLDL.EliminationTree tree;
  private final SparseLdl own;
  private int numbered;

  public SparseLdlBenchmark() {
    dissect(0, SIDE, 0, SIDE);
    for (int i = 0; i < SIDE; i++) {
      for (int j = 0; j < SIDE; j++) {
        matrix.add(numbers[i][j], numbers[i][j], 4.01);
        if (j > 0) {
          matrix.add(numbers[i][j], numbers[i][j - 1], -1);
          matrix.add(numbers[j][i], numbers[j - 1][i], -1);
        }
      }
    }
    DMatrixSparseTriplet both = new DMatrixSparseTriplet(ORDER, ORDER, 2 * matrix.size());
    R064CSC.Builder upper = R064CSC.newBuilder(ORDER, ORDER);
    for (int t = 0; t < matrix.size(); t++) {
      int row = Math.min(matrix.rows[t], matrix.columns[t]);
      int column = Math.max(matrix.rows[t], matrix.columns[t]);
      upper.set(row, column, matrix.values[t]);
      both.addItem(row, column, matrix.values[t]);
      if (row != column) {
        both.addItem(column, row, matrix.values[t]);
      }
    }
    DConvertMatrixStruct.convert(both, ejmlMatrix);
    ojAlgoMatrix = upper.build();
    tree = ojAlgo.computeEliminationTree(ojAlgoMatrix);
    own = cleaveOrder();
    Arrays.fill(ones, 1);
  }

  private void dissect(int top, int bottom, int left, int right) {
    int row = (top + bottom) / 2;
    int column = (left + right) / 2;
    if (top == bottom || left == right) {
      return;
    } else if (bottom - top == 1 && right - left == 1) {
      numbers[top][left] = numbered++;
    } else if (bottom - top > right - left) {
      dissect(top, row, left, right);
      dissect(row + 1, bottom, left, right);
      dissect(row, row + 1, left, right);
    } else {
      dissect(top, bottom, left, column);
      dissect(top, bottom, column + 1, right);
      dissect(top, bottom, column, column + 1);
    }
  }

  /** Checks that the three solvers agree. */
  @Setup
  public void check() {
    if (!(Math.abs(cleave() - ejml()) + Math.abs(cleave() - ojAlgo()) < AGREEMENT)) {
      throw new IllegalStateException("the solvers disagree");
    }
    ejml.setStructureLocked(true);
  }

  @Benchmark
  public double cleave() {
    double[] x = ones.clone();
    own.factor(matrix.values);
    own.solve(x);
    return x[ORDER - 1];
  }

  @Benchmark
  public double ejml() {
    DMatrixRMaj x = new DMatrixRMaj(ORDER, 1);
    ejml.setA(ejmlMatrix);
    ejml.solve(DMatrixRMaj.wrap(ORDER, 1, ones), x);
    return x.get(ORDER - 1);
  }

  @Benchmark
  public double ojAlgo() {
    ojAlgo.factor(ojAlgoMatrix, tree);
    return ojAlgo.solve(ones)[ORDER - 1];
  }

  @Benchmark
  public final SparseLdl cleaveOrder() {
    return new SparseLdl(ORDER, matrix, () -> {});
  }

  @Benchmark
  public MinimumDegree ojAlgoOrder() {
    MinimumDegree order = new MinimumDegree();
    order.approximate(ojAlgoMatrix);
    return order;
  }
}
