package example;

import java.util.Locale;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** Solves one problem twice: stated in Java, and read from a model's text. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws ModelException {
    Variable x = Variable.of("x", 0, 4);
    Variable y = Variable.of("y", 0, 4);
    solve(Problem.minimize(x.squared().minus(x.times(y))).subjectTo(x.plus(y).atMost(5)).build());

    String model =
        """
        var x >= 0, <= 4;
        var y >= 0, <= 4;
        minimize cost: x^2 - x * y;
        subject to budget: x + y <= 5;
        """;
    solve(ModelReader.create().read("small.mod", model));
  }

  private static void solve(Problem problem) {
    Result result = Solver.create().solve(problem);
    double cost = result.value(problem.objective());
    System.out.printf(Locale.ROOT, "%s %.3f%n", result.status().label(), cost);
  }
}
