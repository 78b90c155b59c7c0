package org.cleave.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test mode that knows an optimum. */
class AuditTest {
  @BeforeEach
  void knowTheOptimum(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("result.json");
    Files.writeString(file, "{\"nodes\": 3, \"solution\": {\"x\": 1.0, \"y\": 5.0E-1}}");
    System.setProperty("cleave.audit", file.toString());
  }

  @AfterEach
  void forgetIt() {
    System.clearProperty("cleave.audit");
  }

  private static Result solve(Lipschitz type) {
    return Solver.of(type).solve(Lipschitz.wells(), Lipschitz.options().build());
  }

  private static void assertCaught(String what, Lipschitz type) {
    String message = assertThrows(ContributorException.class, () -> solve(type)).getMessage();
    assertTrue(message.contains("audit") && message.contains(what), message);
  }

  @Test
  void passesASoundMethodThatUsesTheCutoff() {
    Lipschitz cutting =
        new Lipschitz(1) {
          @Override
          protected Region adjust(Region region, Search search) {
            search.offer(new double[] {1, 0.5});
            return region.bound() >= search.cutoff() ? region.withBound(1e300) : region;
          }
        };
    assertEquals(Status.OPTIMAL, solve(cutting).status());
  }

  @Test
  void catchesABoundThatIsTooHigh() {
    assertCaught("the minimized bound is", new Lipschitz(0.5));
  }

  @Test
  void catchesAReductionThatLosesThePoint() {
    assertCaught(
        "axis 0 is cut",
        new Lipschitz(1) {
          @Override
          protected Region adjust(Region region, Search search) {
            double[] lower = region.lower();
            lower[0] += 0.3 * (region.upper()[0] - lower[0]);
            return region.withBox(lower, region.upper());
          }
        });
  }
}
