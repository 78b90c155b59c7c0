package org.cleave.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.cleave.engine.Sketch;
import org.cleave.engine.Structure;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;

/**
 * A method for one variable whose search is as long, slow and heavy as a test needs, whatever
 * becomes of the built-in ones. System properties set its slope, its pause and a node's ballast.
 */
public final class Sawtooth implements ObjectiveType, Plan {
  /** Its least value, 1, is at 0.3. */
  static final String MODEL = "var x >= 0, <= 1; minimize f: 1 + abs(x - 0.3);";

  private final double slope = Double.parseDouble(System.getProperty("sawtooth.slope", "2"));
  private final long pauseNanos = Long.getLong("sawtooth.pause", 0);
  private final byte[] ballast = new byte[Integer.getInteger("sawtooth.ballast", 0)];

  /** Writes the model and a jar that lists this type, and returns the arguments to solve it. */
  static List<String> solveIn(Path folder, String... more) throws IOException {
    Path model = Files.writeString(folder.resolve("vee.mod"), MODEL);
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("s.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + ObjectiveType.class.getName()));
      jar.write(Sawtooth.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    List<String> arguments = new ArrayList<>(List.of("solve", model.toString()));
    arguments.addAll(List.of("--plugins", folder.toString(), "--method", "sawtooth"));
    arguments.addAll(List.of(more));
    return arguments;
  }

  @Override
  public String name() {
    return "sawtooth";
  }

  @Override
  public String description() {
    return "the tests";
  }

  @Override
  public boolean isAutomatic() {
    return false;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    return this;
  }

  @Override
  public Structure structure() {
    return Structure.of("it has one variable", List.of("x")).withParts("", "all of it");
  }

  @Override
  public Bounder newBounder(Search search) {
    return new Bounder() {
      @Override
      public Region root() {
        return Region.box(new double[] {0}, new double[] {1});
      }

      @Override
      public Region bound(Region region) {
        LockSupport.parkNanos(pauseNanos);
        double middle = middleOf(region);
        search.offer(new double[] {middle});
        double fall = slope * (middle - region.lower()[0]);
        return region.withBytes(ballast).withBound(1 + Math.abs(middle - 0.3) - fall);
      }

      @Override
      public List<Region> split(Region region) {
        return region.splitAt(0, middleOf(region));
      }

      @Override
      public Sketch sketch(Region region) {
        return Bounder.super.sketch(region).withCut(0, middleOf(region));
      }
    };
  }

  private static double middleOf(Region region) {
    return (region.lower()[0] + region.upper()[0]) / 2;
  }
}
