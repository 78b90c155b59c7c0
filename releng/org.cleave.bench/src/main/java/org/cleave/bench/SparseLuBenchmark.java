package org.cleave.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.cleave.numerics.internal.sparse.IndexedVector;
import org.cleave.numerics.internal.sparse.SparseLu;
import org.cleave.numerics.internal.sparse.SparseMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.ojalgo.matrix.decomposition.SparseLU;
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
 * The life of a simplex basis, but for its updates: one factorization, and a hundred solves with
 * one nonzero each. The basis is a shuffled tree with an extra entry in every tenth column. Each
 * method returns the sum of all solutions.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SparseLuBenchmark {
  private static final int ORDER = 3000;
  private static final int SOLVES = 100;
  private static final double AGREEMENT = 1e-9;

  private final SparseMatrix columns = new SparseMatrix();
  private final SparseLu own = new SparseLu(1e-11, () -> {});
  private final IndexedVector solution = new IndexedVector();
  private final DMatrixSparseCSC ejmlMatrix = new DMatrixSparseCSC(ORDER, ORDER);
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> ejml =
      LinearSolverFactory_DSCC.lu(FillReducing.NONE);
  private final SparseLU ojAlgo = new SparseLU();
  private final int[] all = IntStream.range(0, ORDER).toArray();
  private final R064CSC ojAlgoMatrix;

  public SparseLuBenchmark() {
    Random random = new Random(1);
    List<Integer> nodes = new ArrayList<>(IntStream.range(0, ORDER).boxed().toList());
    Collections.shuffle(nodes, random);
    R064CSC.Builder builder = R064CSC.newBuilder(ORDER, ORDER);
    for (int node : nodes) {
      columns.add(node, 1);
      if (node > 0) {
        columns.add(random.nextInt(node), -0.8);
      }
      if (node % 10 == 0) {
        columns.add(random.nextInt(node + 1, ORDER), 0.1);
      }
      columns.endLine();
    }
    for (int j = 0; j < ORDER; j++) {
      for (int e = columns.starts[j]; e < columns.starts[j + 1]; e++) {
        builder.set(columns.indices[e], j, columns.values[e]);
        ejmlMatrix.set(columns.indices[e], j, columns.values[e]);
      }
    }
    ojAlgoMatrix = builder.build();
  }

  /** Checks that the three solvers agree. */
  @Setup
  public void check() {
    if (!(Math.abs(cleave() - ejml()) + Math.abs(cleave() - ojAlgo()) < AGREEMENT)) {
      throw new IllegalStateException("the solvers disagree");
    }
  }

  @Benchmark
  public double cleave() {
    own.factor(columns, ORDER);
    double sum = 0;
    for (int k = 0; k < SOLVES; k++) {
      own.add(own.positionOfRow(k * ORDER / SOLVES), 1);
      own.solve(0, false, solution);
      for (int s = 0; s < solution.size; s++) {
        sum += solution.values[solution.indices[s]];
      }
    }
    return sum;
  }

  @Benchmark
  public double ejml() {
    ejml.setA(ejmlMatrix);
    double sum = 0;
    DMatrixRMaj x = new DMatrixRMaj(ORDER, 1);
    for (int k = 0; k < SOLVES; k++) {
      ejml.solve(DMatrixRMaj.wrap(ORDER, 1, unit(k)), x);
      sum += total(x.data);
    }
    return sum;
  }

  @Benchmark
  public double ojAlgo() {
    ojAlgo.factor(ojAlgoMatrix, all);
    double sum = 0;
    for (int k = 0; k < SOLVES; k++) {
      double[] x = unit(k);
      ojAlgo.ftran(x);
      sum += total(x);
    }
    return sum;
  }

  private static double[] unit(int solve) {
    double[] side = new double[ORDER];
    side[solve * ORDER / SOLVES] = 1;
    return side;
  }

  private static double total(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += entry;
    }
    return sum;
  }
}
