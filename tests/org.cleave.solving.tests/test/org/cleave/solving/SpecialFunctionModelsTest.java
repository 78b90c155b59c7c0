package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Call;
import org.cleave.model.Declared;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.function.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with erf and gamma. */
class SpecialFunctionModelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.8856031944108887 | var x >= 0; minimize f: gamma(x);
          -3.544643611155005 | var x >= -1, <= 0; maximize f: gamma(x);
          0.4769362762044699 | var x; minimize f: x; c: erf(x) >= 0.5;
          4 | var x >= 1, <= 500; maximize f: x; c: gsl_sf_gamma(x) <= 6;
          -2.7476826467274127 | var x >= -2.9, <= 3; minimize f: x; c: gamma(x)^2 <= 1;
          """)
  void provesAKnownOptimum(double optimum, String text) {
    Texts.assertProves(optimum, Texts.read(text), Texts.solve(text, 2000));
  }

  @Test
  void aContributedFunctionOfTheSameNameComesFirst() throws ModelException {
    List<Variable> x = List.of(Variable.free("x"));
    MathFunction own = ((Call) Declared.convex("erf", x, at -> 7, at -> new double[1])).function();
    Problem problem =
        ModelReader.create()
            .withFunctions(List.of(new Erf(), own))
            .read("m.mod", "var x; minimize f: erf(x);");
    assertEquals(7, problem.objective().valueAt(v -> 0));
  }
}
