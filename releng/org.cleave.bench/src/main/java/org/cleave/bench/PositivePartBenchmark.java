package org.cleave.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.cleave.numerics.internal.dense.PositivePart;
import org.cleave.numerics.internal.dense.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The eigenproblem in a step of the semidefinite bound: the positive eigenpairs of a symmetric
 * matrix, about a fifth of all. The libraries compute every pair, as they offer no less. The matrix
 * changes a little between calls, as in a solve. Each method returns the positive eigenvalues' sum.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class PositivePartBenchmark {
  private static final double DRIFT = 0.01;
  private static final double AGREEMENT = 1e-8;

  @Param({"50", "100"})
  public int order;

  private double[][][] matrices = {};
  private double[][] copy = {};
  private double[][] factor = {};
  private int turn;
  private PositivePart own = new PositivePart(1);
  private EigenDecomposition_F64<DMatrixRMaj> ejml = DecompositionFactory_DDRM.eig(true, true);
  private Eigenvalue<Double> ojAlgo = Eigenvalue.R064.make(true);

  /** Draws the matrices, and checks that the four solvers agree on one. */
  @Setup
  public void prepare() {
    Random random = new Random(1);
    matrices = new double[2][order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = random.nextGaussian() - (i == j ? Math.sqrt(order) : 0);
        for (double[][] matrix : matrices) {
          matrix[i][j] = entry + DRIFT * random.nextGaussian();
          matrix[j][i] = matrix[i][j];
        }
      }
    }
    copy = new double[order][order];
    factor = new double[order][order];
    own = new PositivePart(order);
    ejml = DecompositionFactory_DDRM.eig(order, true, true);
    ojAlgo = Eigenvalue.R064.make(RawStore.wrap(matrices[0]), true);
    double[] expected = {cleave(), cleave()};
    double[] sums = {commonsMath(), ejml(), ojAlgo()};
    for (int k = 0; k < sums.length; k++) {
      if (!(Math.abs(sums[k] - expected[k % 2]) < AGREEMENT)) {
        throw new IllegalStateException("the solvers disagree");
      }
    }
  }

  private double[][] next() {
    turn = 1 - turn;
    for (int i = 0; i < order; i++) {
      System.arraycopy(matrices[turn][i], 0, copy[i], 0, order);
    }
    return copy;
  }

  @Benchmark
  public double cleave() {
    int rank = own.factor(next(), factor);
    double sum = 0;
    for (int r = 0; r < rank; r++) {
      sum += Vectors.dot(factor[r], factor[r], order);
    }
    return sum;
  }

  /** If this is no slower than {@link #cleave}, the JIT has stopped vectorizing the kernels. */
  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public double cleaveScalar() {
    return cleave();
  }

  @Benchmark
  public double commonsMath() {
    return positiveSum(
        new EigenDecomposition(new Array2DRowRealMatrix(next(), false)).getRealEigenvalues());
  }

  @Benchmark
  public double ejml() {
    ejml.decompose(new DMatrixRMaj(next()));
    return positiveSum(
        IntStream.range(0, order).mapToDouble(i -> ejml.getEigenvalue(i).real).toArray());
  }

  @Benchmark
  public double ojAlgo() {
    ojAlgo.decompose(RawStore.wrap(next()));
    return positiveSum(
        ojAlgo.getEigenvalues().stream().mapToDouble(value -> value.getReal()).toArray());
  }

  private static double positiveSum(double[] values) {
    return Arrays.stream(values).filter(value -> value > 0).sum();
  }
}
