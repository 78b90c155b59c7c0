package org.cleave.model.internal.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cleave.model.Expression;
import org.cleave.model.Sum;

/**
 * The exact sparse first and second derivatives of a {@link Tape}'s outputs. Each thread needs its
 * own.
 *
 * <p>Each step carries its sparse gradient forward. The Hessian is the sum, over the nonlinear
 * steps, of adjoint × second partial × the outer product of the operands' gradients (Griewank and
 * Walther 2008, chapter 7). An operand of many variables would make that product dense. So it
 * becomes a link: one more variable, with one more function that must be zero, the operand less
 * that variable. Both come after the tape's own. The cost then grows with the tape's length alone.
 */
public final class Derivatives {
  /** An operand with more variables becomes a link: a smaller Hessian against a larger system. */
  private static final int WIDEST_OPERAND = 16;

  /** Receives the places of a matrix's entries, in the order in which their values are written. */
  public interface Pattern {
    void add(int row, int column);
  }

  private final Expression[] steps;
  private final int[][] operands;
  private final int[] outputs;
  private final int inputCount;
  private final Tape.Evaluator evaluator;

  /** The variables that each step depends on, in rising order, and its slopes in them. */
  private final int[][] supports;

  private final double[][] gradients;

  /**
   * For each step, where its operands' slopes go in its own gradient, one operand after another.
   */
  private final int[][] slots;

  private final double[][] partials;

  /** What a step's users see of it: its own support and gradient, or those of its link. */
  private final int[][] seenSupports;

  private final double[][] seenGradients;
  private final int[] linkSteps;
  private final int[] linkOfStep;
  private final double[] adjoints;

  Derivatives(Tape tape, Expression[] steps, int[][] tapeOperands, int[] outputs, int inputCount) {
    this.steps = steps;
    FlatSums flat = new FlatSums(steps, tapeOperands, outputs);
    operands = flat.operands;
    partials = flat.coefficients;
    this.outputs = outputs;
    this.inputCount = inputCount;
    evaluator = tape.evaluator();
    supports = new int[steps.length][];
    gradients = new double[steps.length][];
    slots = new int[steps.length][];
    seenSupports = new int[steps.length][];
    seenGradients = new double[steps.length][];
    linkOfStep = new int[steps.length];
    adjoints = new double[steps.length];
    boolean[] isOperand = new boolean[steps.length];
    for (int[] used : operands) {
      for (int operand : used) {
        isOperand[operand] = true;
      }
    }
    double[] one = {1};
    for (int s = 0, links = 0; s < steps.length; s++) {
      supports[s] = s < inputCount ? new int[] {s} : merge(s);
      gradients[s] = s < inputCount ? one : new double[supports[s].length];
      boolean linked = isOperand[s] && supports[s].length > WIDEST_OPERAND;
      linkOfStep[s] = linked ? links++ : -1;
      seenSupports[s] = linked ? new int[] {inputCount + linkOfStep[s]} : supports[s];
      seenGradients[s] = linked ? one : gradients[s];
    }
    linkSteps = IntStream.range(0, steps.length).filter(s -> linkOfStep[s] >= 0).toArray();
  }

  private int[] merge(int step) {
    int count = 0;
    for (int operand : operands[step]) {
      count += seenSupports[operand].length;
    }
    int[] all = new int[count];
    count = 0;
    for (int operand : operands[step]) {
      System.arraycopy(seenSupports[operand], 0, all, count, seenSupports[operand].length);
      count += seenSupports[operand].length;
    }
    int[] union = all.clone();
    Arrays.sort(union);
    int size = 0;
    for (int variable : union) {
      if (size == 0 || union[size - 1] != variable) {
        union[size++] = variable;
      }
    }
    for (int k = 0; k < all.length; k++) {
      all[k] = Arrays.binarySearch(union, 0, size, all[k]);
    }
    slots[step] = all;
    return Arrays.copyOf(union, size);
  }

  public int linkCount() {
    return linkSteps.length;
  }

  /** Returns whether no step has a corner, as abs, min and max do. */
  public boolean isSmooth() {
    return Arrays.stream(steps).noneMatch(SecondPartials::hasCorners);
  }

  /** Returns the variables that enter some function other than linearly, if only by a corner. */
  public BitSet nonlinearVariables() {
    BitSet nonlinear = new BitSet();
    for (int s = inputCount; s < steps.length; s++) {
      for (int a = 0; a < operands[s].length && !(steps[s] instanceof Sum); a++) {
        Arrays.stream(seenSupports[operands[s][a]]).forEach(nonlinear::set);
      }
    }
    return nonlinear;
  }

  /** Lists the Jacobian's entries, by function and variable. */
  public void jacobianPattern(Pattern pattern) {
    for (int f = 0; f < outputs.length; f++) {
      for (int variable : seenSupports[outputs[f]]) {
        pattern.add(f, variable);
      }
    }
    for (int link = 0; link < linkSteps.length; link++) {
      for (int variable : supports[linkSteps[link]]) {
        pattern.add(outputs.length + link, variable);
      }
      pattern.add(outputs.length + link, inputCount + link);
    }
  }

  /** Lists the Hessian's entries. Those at one place, on either side of the diagonal, add up. */
  public void hessianPattern(Pattern pattern) {
    for (int s = steps.length - 1; s >= inputCount; s--) {
      for (int a = 0; a < SecondPartials.operandCount(steps[s]); a++) {
        for (int b = 0; b <= a; b++) {
          if (SecondPartials.exists(steps[s], a, b)) {
            int[] first = seenSupports[operands[s][a]];
            int[] second = seenSupports[operands[s][b]];
            for (int i = 0; i < first.length; i++) {
              for (int k = 0; k < (a == b ? i + 1 : second.length); k++) {
                pattern.add(first[i], second[k]);
              }
            }
          }
        }
      }
    }
  }

  /** Returns a point of the tape's variables, followed by the values that its links have there. */
  public double[] withLinks(double[] point) {
    double[] values = evaluator.at(point).stepValues();
    double[] longer = Arrays.copyOf(point, inputCount + linkSteps.length);
    for (int link = 0; link < linkSteps.length; link++) {
      longer[inputCount + link] = values[linkSteps[link]];
    }
    return longer;
  }

  /** Moves to a point with links, and writes the functions' values; NaN where undefined. */
  public void evaluate(double[] point, double[] functions) {
    double[] values = evaluator.stepValues();
    System.arraycopy(point, 0, values, 0, inputCount);
    for (int s = inputCount; s < steps.length; s++) {
      double value = evaluator.computeStep(s);
      values[s] = Double.isFinite(value) ? value : Double.NaN;
      if (linkOfStep[s] >= 0) {
        functions[outputs.length + linkOfStep[s]] = values[s] - point[inputCount + linkOfStep[s]];
        values[s] = point[inputCount + linkOfStep[s]];
      }
    }
    for (int f = 0; f < outputs.length; f++) {
      functions[f] = values[outputs[f]];
    }
  }

  /** Writes the Jacobian at the last point. */
  public void jacobian(double[] entries) {
    for (int s = inputCount; s < steps.length; s++) {
      if (!(steps[s] instanceof Sum)) {
        evaluator.partials(s, valueOf(s), partials[s]);
      }
      double[] gradient = gradients[s];
      Arrays.fill(gradient, 0);
      for (int a = 0, k = 0; a < operands[s].length; a++) {
        for (double slope : seenGradients[operands[s][a]]) {
          gradient[slots[s][k++]] += partials[s][a] * slope;
        }
      }
    }
    int next = 0;
    for (int output : outputs) {
      System.arraycopy(seenGradients[output], 0, entries, next, seenGradients[output].length);
      next += seenGradients[output].length;
    }
    for (int step : linkSteps) {
      System.arraycopy(gradients[step], 0, entries, next, gradients[step].length);
      next += gradients[step].length;
      entries[next++] = -1;
    }
  }

  /** A link's variable has taken the place of its step's own value. */
  private double valueOf(int step) {
    return linkOfStep[step] < 0 ? evaluator.stepValues()[step] : evaluator.computeStep(step);
  }

  /** Writes the Hessian of a weighted sum of the functions, after {@link #jacobian}. */
  public void hessian(double[] weights, double[] entries) {
    Arrays.fill(adjoints, 0);
    for (int f = 0; f < outputs.length; f++) {
      adjoints[outputs[f]] += weights[f];
    }
    int next = 0;
    for (int s = steps.length - 1; s >= inputCount; s--) {
      double adjoint = linkOfStep[s] < 0 ? adjoints[s] : weights[outputs.length + linkOfStep[s]];
      for (int a = 0; adjoint != 0 && a < operands[s].length; a++) {
        adjoints[operands[s][a]] += adjoint * partials[s][a];
      }
      for (int a = 0; a < SecondPartials.operandCount(steps[s]); a++) {
        for (int b = 0; b <= a; b++) {
          if (SecondPartials.exists(steps[s], a, b)) {
            double second =
                adjoint == 0
                    ? 0
                    : SecondPartials.of(steps[s], a, b, operands[s], evaluator.stepValues());
            next =
                writeProduct(
                    adjoint * second, operands[s][a], operands[s][b], a == b, entries, next);
          }
        }
      }
    }
  }

  /** Writes factor · ggᵀ of one gradient, or factor · (ghᵀ + hgᵀ) of two. */
  private int writeProduct(
      double factor, int left, int right, boolean square, double[] entries, int from) {
    double[] first = seenGradients[left];
    double[] second = seenGradients[right];
    int next = from;
    for (int i = 0; i < first.length; i++) {
      for (int k = 0; k < (square ? i + 1 : second.length); k++) {
        boolean twice = !square && seenSupports[left][i] == seenSupports[right][k];
        entries[next++] = factor == 0 ? 0 : (twice ? 2 : 1) * factor * first[i] * second[k];
      }
    }
    return next;
  }
}
