package org.cleave.dc.internal.secant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** Plants with economies of scale and no limits, so that each customer is best served by one. */
final class Plants {
  private static final int PLANTS = 4;
  private static final int CUSTOMERS = 7;

  private final double[][] freight = new double[PLANTS][];
  private final double[] demand;
  private final double[] scale;

  Plants(int seed) {
    Random random = new Random(seed);
    Arrays.setAll(freight, k -> random.doubles(CUSTOMERS, 1, 10).toArray());
    demand = random.doubles(CUSTOMERS, 1, 9).toArray();
    scale = random.doubles(PLANTS, 10, 20).toArray();
  }

  Problem problem() {
    Sum.Builder cost = Sum.builder();
    List<Sum.Builder> served = Stream.generate(Sum::builder).limit(CUSTOMERS).toList();
    for (int k = 0; k < PLANTS; k++) {
      Sum.Builder output = Sum.builder();
      for (int j = 0; j < CUSTOMERS; j++) {
        Variable ship = Variable.nonNegative("ship" + k + "_" + j);
        cost.add(freight[k][j], ship);
        output.add(ship);
        served.get(j).add(ship);
      }
      cost.add(scale[k], Functions.sqrt(output.build()));
    }
    Problem.Builder problem = Problem.minimize(cost.build());
    for (int j = 0; j < CUSTOMERS; j++) {
      problem.subjectTo(served.get(j).build().equalTo(demand[j]));
    }
    return problem.build();
  }

  double least() {
    return assignments().stream().mapToDouble(outputs -> outputs[PLANTS]).min().orElseThrow();
  }

  /** Returns, for every assignment, the plants' outputs and then its cost. */
  List<double[]> assignments() {
    List<double[]> all = new ArrayList<>();
    for (int code = 0; code < Math.pow(PLANTS, CUSTOMERS); code++) {
      double[] outputs = new double[PLANTS + 1];
      for (int j = 0, rest = code; j < CUSTOMERS; j++, rest /= PLANTS) {
        outputs[rest % PLANTS] += demand[j];
        outputs[PLANTS] += demand[j] * freight[rest % PLANTS][j];
      }
      for (int k = 0; k < PLANTS; k++) {
        outputs[PLANTS] += scale[k] * Math.sqrt(outputs[k]);
      }
      all.add(outputs);
    }
    return all;
  }
}
