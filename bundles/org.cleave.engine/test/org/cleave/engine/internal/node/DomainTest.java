package org.cleave.engine.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.range.Trail;
import org.junit.jupiter.api.Test;

/** Each change of a domain says which part made it, and from which row. */
class DomainTest {
  private final Variable a = Variable.binary("a");
  private final Variable b = Variable.binary("b");
  private final Variable x = Variable.of("x", 0, 9);
  private final Domain domain =
      Nodes.rootOf(
              Problem.minimize(a.plus(b).minus(x))
                  .variables(List.of(a, b, x))
                  .subjectTo(a.plus(b).atMost(1))
                  .subjectTo(x.minus(b.times(5)).atMost(4))
                  .build())
          .domain();

  @Test
  void propagationNamesTheRowOfEachChange() {
    assertTrue(domain.load(BoundChanges.NONE, Double.POSITIVE_INFINITY));
    int mark = domain.mark();
    assertTrue(domain.tryToFix(0, 1, Double.POSITIVE_INFINITY));
    Trail trail = domain.box().trail();
    List<String> reasons =
        IntStream.range(mark, trail.size())
            .mapToObj(
                k ->
                    trail.column(k)
                        + " "
                        + Part.of(trail.reasonPart(k))
                        + " "
                        + trail.reasonIndex(k))
            .toList();
    assertEquals(
        List.of("0 INTEGER_BRANCHING 0", "1 GRAPH_PROPAGATION 1", "2 GRAPH_PROPAGATION 2"),
        reasons);
    assertEquals(
        Optional.of(Part.GRAPH_PROPAGATION),
        domain.firstToExclude(new double[0], new double[] {1, 0, 7}, value -> 0));
    domain.undo(mark);
    assertEquals(9, domain.box().upper(2));
  }
}
