package org.cleave.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.cleave.io.internal.outline.Instance;
import org.junit.jupiter.api.Test;

/** Looking into a model that has been read. */
class InstanceTest {
  private static final Instance MODEL =
      new Instance(
          Path.of("model.mod"),
          null,
          file ->
              """
              set I := 1..2;
              set NEAR{i in I} := i..2;
              set PAIRS := {i in I, j in NEAR[i]: i < j};
              param p{i in I} := 10 * i;
              param town symbolic := 'Oslo';
              var x{I};
              var twice{i in I} = 2 * x[i];
              """,
          List.of(),
          warning -> {},
          () -> false);

  @Test
  void namesAreListedMemberByMember() {
    assertEquals("(1,2)=", text(MODEL.list("PAIRS")));
    assertEquals("NEAR[1]={1, 2} NEAR[2]={2}", text(MODEL.list("NEAR")));
    assertEquals("p[1]=10.0 p[2]=20.0", text(MODEL.list("p")));
    assertEquals("town=Oslo", text(MODEL.list("town")));
    assertEquals("twice[1]=2*x[1] twice[2]=2*x[2]", text(MODEL.list("twice")));
  }

  @Test
  void bracesAreAnIndexingOrASet() {
    assertEquals("1=-10.0 2=-20.0", text(MODEL.evaluate("{i in I} -p[i]")));
    assertEquals("2=", text(MODEL.evaluate("{i in I: p[i] > 10}")));
    assertEquals("7= 1= 2=", text(MODEL.evaluate("{7} union I")));
    assertEquals("x[1].ub=Infinity", text(MODEL.evaluate("x[1].ub")));
    assertEquals("p[1] < 3=false", text(MODEL.evaluate("p[1] < 3;")));
    assertEquals("p[1]=10.0 p[2]=20.0", text(MODEL.evaluate(" p ")));
  }

  @Test
  void aListingSaysWhyItEnds() {
    Instance.Listing faulty = MODEL.evaluate("{i in 1..3} p[i]");
    assertEquals(2, faulty.members().size());
    assertTrue(faulty.remark().startsWith("there is no p[3]"), faulty.remark());
    assertTrue(MODEL.evaluate("1 2").remark().startsWith("expected the end"));
    assertEquals("only the suffixes lb and ub can be used here", text(MODEL.evaluate("x[1].val")));
    Instance.Listing large = MODEL.evaluate("1..1e7");
    assertEquals(100_000, large.members().size());
    assertEquals("there are more than these", large.remark());
  }

  private static String text(Instance.Listing listing) {
    return listing.members().stream()
            .map(member -> member.name() + "=" + member.value())
            .collect(Collectors.joining(" "))
        + listing.remark();
  }
}
