package org.cleave.io;

import static org.cleave.io.Models.assertRefused;
import static org.cleave.io.Models.listing;
import static org.cleave.io.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Sense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** AMPL's expressions, declarations and commands. */
class ModReaderTest {
  private static final String SETS =
      "set A := {1, 2, 3}; set B := 3..9 by 3; set W circular := {'mo', 'tu', 'we'}; set E := {(1, 2), (1, 3), (2, 3)};";

  @Test
  void readsAnIndexedModelWithItsData() throws ModelException {
    assertEquals(
        """
        0 <= ship['Malmö','a'] <= 3
        0 <= ship['Malmö','b'] <= 3
        0 <= ship['Le Havre','b'] <= 4.5
        min sqrt(ship['Malmö','a']) + 2*sqrt(ship['Malmö','b']) + 3*sqrt(ship['Le Havre','b']) \
        - 0.5*max((ship['Malmö','a'] + ship['Malmö','b'])^2, ship['Le Havre','b']^2)
        limit['Malmö']: ship['Malmö','a'] + ship['Malmö','b'] <= 3
        limit['Le Havre']: ship['Le Havre','b'] <= 4.5
        need['a']: 0.5 <= ship['Malmö','a'] <= 2
        need['b']: 0.5 <= 0.5*ship['Malmö','b'] + 0.5*ship['Le Havre','b'] <= 2
        """,
        listing(read("mod", Samples.MOD)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          -2^2 @ -4
          2^3^2 @ 512
          2**-1*4 @ 2
          12/2/3 - 1 - 1 @ 0
          1.5d1 + .5e1 + 1. @ 21
          -7 mod 3 + 10 * (-7 div 2) @ -31
          (2 less 5) + (5 less 2) @ 3
          2 less Infinity @ 0
          sum{i in A} i * 2 + 1 @ 13
          prod{i in A} (i + 1) @ 24
          max{i in A} -i + min(4, Infinity) @ 3
          sum{i in A, j in i..2} j @ 5
          sum{i in A} sum{(i, j) in E} i * j @ 11
          sum{(i, 3) in E} i @ 3
          sum{i in 5..1} i + sum{i in 3..1 by -1} i @ 6
          card(0..0.3 by 0.1) @ 4
          card(A union B) + 10 * card(A inter B) + 100 * card(A symdiff B) @ 415
          card(A cross B diff E) @ 7
          card(setof{(i, j) in E} i) + card(union{i in A} i..4) @ 6
          card(inter{i in A} i..4) + card({}) @ 2
          if 2 in A and not 2 in B then 1 else 2 @ 1
          if (1, 3) not in E or A within B then 1 @ 0
          if exists{i in A} i > 2 and forall{j in B} j >= i then 5 @ 5
          if 'a' & 1 == 'a1' && 1 <> 2 then 1 @ 1
          sum{d in W: next(d) = first(W)} ord(d) @ 3
          ord(prev('mo', W), W) + member(2, B) + last(B) @ 18
          round(2.5) + trunc(-1.9) + floor(-0.5) + ceil(0.1) + round(0.126, 2) @ 2.13
          <<1, 3; 5, 2, 1>> 4 @ 10
          <<{i in 1..2} i - 2; {i in A} i>> (-2, 1) @ -6
          """)
  void evaluatesOperatorsAsAmplDoes(String formula, double value) throws ModelException {
    Problem problem = read("mod", SETS + "var x; minimize f: " + formula + ";");
    assertEquals(value, ((Constant) problem.objective()).value(), 1e-14);
  }

  @Test
  void keepsTheStructureAndSharesDefinedVariables() throws ModelException {
    Problem problem =
        read("mod", "var x; var y; var d = x - y; minimize f: -2*d*log(d)/4; c: (x + 1)^2 >= d;");
    assertEquals("-0.5*(x - y)*log(x - y)", problem.objective().toString());
    Product product = (Product) problem.objective().operands().get(0);
    assertSame(product.left(), product.right().operands().get(0));
    assertSame(product.left(), problem.constraints().get(0).body().operands().get(1));
  }

  @Test
  void readsEveryShapeOfConstraint() throws ModelException {
    assertEquals(
        """
        x >= -Infinity
        min 0
        a: x <= 3
        b: x >= 3
        c: 1 <= x <= 4
        d: 2 <= 1
        e: x - x^2 = 0
        g: x <= 5
        """,
        listing(
            read(
                "mod",
                "var x; a: 3 >= x; subj to b: 3 <= x; c: 4 >= x >= 1; d: 2 <= 1; e: x == x^2; f{if 1 > 2}: x <= 0; g{if 1 < 2}: x ≤ 5;")));
  }

  @Test
  void commandsRunInOrder() throws ModelException {
    Problem problem =
        read(
            "mod",
            """
            param p{i in 1..2} default i; param twice := 2 * p[1];
            var x{1..2} >= twice := 7; var y <= 0;
            minimize a: x[1]; maximize b{i in 1..2}: p[i] * y;
            c{i in 1..2}: x[i] <= 9;
            let x[1] := twice + x[2];
            let {i in 1..2} p[i] := p[3 - i];
            fix y := twice; drop c; restore c[2]; objective b[1];
            """);
    assertEquals("x[1] >= 4\nx[2] >= 4\ny = 4\nmax 2*y\nc[2]: x[2] <= 9\n", listing(problem));
    assertEquals(List.of(9.0, 7.0, 4.0), List.copyOf(problem.start().values()));
  }

  @Test
  void skipsScriptsWithOneNotice() throws ModelException {
    String text =
        """
        param p; var x; minimize f: p * x;
        option solver 'a;b'; solve; display x; for {i in 1..2} { printf "%d", i; }
        data; param p := 3; let p := 4; end; anything
        """;
    assertEquals("3*x", read("mod", text).objective().toString());
    assertEquals(1, Models.warnings("mod", text).size());
  }

  @Test
  void takesTheFirstOfSeveralObjectives() throws ModelException {
    String text = "var x; maximize a: x; minimize b: x^2;";
    assertEquals(Sense.MAXIMIZE, read("mod", text).sense());
    assertTrue(Models.warnings("mod", text).get(0).contains("only the first, a,"));
  }

  @Test
  void callsTheFunctionsThatItIsGiven() throws ModelException {
    MathFunction twice = new Twice();
    Problem problem =
        ModelReader.create()
            .withFunctions(List.of(twice))
            .read("m.mod", "function twice; var x; minimize f: twice(sin(x));");
    assertSame(twice, ((Call) problem.objective()).function());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          var width; minimize f: widht; @ m.mod:1:24: 'widht' is not declared; did you mean 'width'?
          var x; minimize f: twice(x); @ 1:20: there is no function 'twice'
          var x; minimize f: Sqrt(x); @ did you mean 'sqrt'?
          var x; minimize f: x(1); @ write * for a product
          var x; minimize f: exp(x, 1); @ exp does not take 2
          var x; var x; @ already declared, on line 1
          var x{1..2}; c: x[3] <= 1; @ there is no x[3]
          var x{1..2}; c: x <= 1; @ takes 1 subscript, not 0
          var x; c: x < 1; @ write <=
          var x; c: x + 1; @ one of <=, >= and =
          var x; c: x >= 0 complements 0 <= x <= 1; @ complements needs an inequality on each side
          var x; var y{i in 1..2: x > 0}; @ 'x > 0' depends on variables
          var x; minimize f: if x = 'a' then 1; @ cannot be compared with a string
          var x in {1, 'a'}; @ a variable takes numbers
          var x in interval (0, 1]; @ an open interval may leave no optimum
          var x; check: 1 <= 2 >= 0; @ 1:15: a chain of comparisons must run one way
          var x; check: 1 != 2 != 1; @ must run one way
          var x; check: 0 < 1 in {1}; @ cannot be part of a chain
          var x; check: 0 <= 7 <= 1; @ this check fails
          var x; break; @ 'break' is not within a loop
          var x; for {1..2} solve; @ needs the whole script to run; use 'cleave run'
          param p; problem P: p; @ a problem lists variables, objectives and constraints
          var x := Uniform(0, 1); @ 'Uniform' is not supported; random numbers
          var x; let x.colour := 1; @ x.colour cannot be given a value
          suffix sos; var x; let x.sos := 2; @ state an ordered set by sosno and ref
          var x; var n integer; c: n < x; @ write <=
          var x; data more.dat; @ only a model that is saved as a file
          var x; node N: x = 1; @ a node compares net_in or net_out
          minimize f; arc x from f; @ expected a node or an algebraic constraint
          node N{1..2}; arc x from N[3]; @ there is no N[3]
          var x; var y; c: y <= x <= 1; @ 'y' depends on variables
          var x; minimize f: x / 0; @ division by zero
          var x; minimize f: x * log(0); @ no finite value
          var x; minimize f: x + (-1)^0.5; @ has no value
          var x; minimize f: x + Infinity; @ must be finite
          var x; minimize f: 2,5 * x; @ decimal comma
          var x >= 0,5; @ decimal comma
          var x; minimize f: x.low; @ x has no suffix 'low'
          var x >= x.lb; @ x is defined in terms of itself
          var x; c: x <= 1; d: c.body <= 1; @ has a value only in a command
          var x; minimize f: x @ the file ends without ';'
          var x; /* minimize @ never closed
          var x; minimise f: x; @ did you mean 'minimize'?
          var x = 1, >= 0; @ cannot have bounds
          var d = d + 1; minimize f: d; @ d is defined in terms of itself
          param p := 1; let p := 2; @ p is defined in the model
          param p > 0 default 0; var x >= p; @ p is 0, but must be > 0
          var x; check{i in 1..3}: i < 3; @ this check fails for 3
          set S := {(1, 2)}; var x{i in S}; @ have 2 item(s), but 1 are needed
          param n := 3; @ without declaring a variable
          var x{1..2}; fix {i in 1..1} x; @ takes 1 subscript, not 0
          set E := {(1, 2)}; var x{(i, i) in E}; @ stands twice in this tuple
          """)
  void namesThePlaceAndTheCause(String text, String words) {
    assertRefused("mod", text, words);
  }
}
