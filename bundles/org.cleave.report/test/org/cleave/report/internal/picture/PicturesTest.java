package org.cleave.report.internal.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.report.internal.Runs;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.drawing.Polygons;
import org.cleave.report.internal.drawing.Zoom;
import org.cleave.report.internal.picture.ConvergencePlot.Clock;
import org.cleave.report.internal.picture.ConvergencePlot.Measure;
import org.cleave.report.internal.picture.ConvergencePlot.Series;
import org.cleave.report.internal.run.AxisForm;
import org.cleave.report.internal.run.BestPoint;
import org.cleave.report.internal.run.Diagnosis;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Replay;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Sample;
import org.cleave.report.internal.run.Solution;
import org.junit.jupiter.api.Test;

/** The marks that the pictures make of real searches. */
class PicturesTest {
  private static final Run BOWL = Runs.solveBowl();
  private static final AxisPair XY = new AxisPair(0, 1);

  @Test
  void contoursOfABowlAreCirclesAlsoOnSkewAxes() {
    Frame skew = new Frame(new AxisForm(1, 1, 0), new AxisForm(1, -2, 3));
    Terrain terrain = Terrain.survey(BOWL.landscape().orElseThrow(), skew, new Box(0, -5, 8, 7));
    assertTrue(terrain.contours().size() >= 10);
    for (Terrain.Contour contour : terrain.contours()) {
      for (Point point : contour.lines().get(0)) {
        double[] site = skew.site(point);
        assertEquals(Math.sqrt(contour.level()), Math.hypot(site[0] - 1, site[1] - 2), 0.01);
      }
    }
    List<Point> innermost = terrain.contours().get(terrain.contours().size() - 1).lines().get(0);
    assertEquals(innermost.get(0), innermost.get(innermost.size() - 1));
  }

  @Test
  void theFenceFollowsTheConstraintAndTheHatchLiesBeyondIt() {
    Frame plain = new Frame(new AxisForm(1, 0, 0), new AxisForm(0, 1, 0));
    Terrain terrain = Terrain.survey(BOWL.landscape().orElseThrow(), plain, new Box(0, 0, 4, 4));
    assertFalse(terrain.fences().isEmpty() || terrain.hatch().isEmpty());
    terrain.fences().forEach(l -> l.forEach(p -> assertEquals(5, p.x() + p.y(), 0.04)));
    terrain.hatch().forEach(l -> l.forEach(p -> assertTrue(p.x() + p.y() > 5)));
  }

  @Test
  void theFirstStepShowsTheRootWithItsPointsAndItsCut() {
    Drawing drawing = partition(BOWL, new Scene(0, Node.NONE, XY, false), Zoom.NONE);
    Box plot = drawing.plot();
    assertEquals(OptionalInt.of(0), drawing.nodeAt(plot.at(0.7, 0.7)));
    assertTrue(drawing.marks().contains(new Mark.Dot(plot.at(0, 1), 4.5, Ink.RELAXED_POINT)));
    assertTrue(drawing.marks().contains(new Mark.Dot(plot.at(0.5, 0.5), 4.5, Ink.FEASIBLE_POINT)));
    List<List<Point>> cut = List.of(List.of(plot.at(0.5, 1), plot.at(0.5, 0)));
    assertTrue(
        Runs.marks(drawing, Mark.Lines.class).stream()
            .anyMatch(lines -> lines.pen().ink() == Ink.CUT && lines.lines().equals(cut)));
  }

  @Test
  void aClickFindsTheRegionThatHoldsThePoint() {
    Drawing drawing = partition(BOWL, Scene.endOf(BOWL), Zoom.NONE);
    int found = drawing.nodeAt(drawing.plot().at(3.3 / 4, 1 - 0.7 / 4)).orElseThrow();
    Sketch box = BOWL.replay().nodes().get(found).sketch();
    assertTrue(
        new Box(box.lower()[0], box.lower()[1], box.upper()[0], box.upper()[1])
            .contains(new Point(3.3, 0.7)));
  }

  @Test
  void followingZoomsInOnTheRegionOfTheStep() {
    int step = BOWL.replay().lastStep() - 1;
    Drawing drawing = partition(BOWL, new Scene(step, Node.NONE, XY, true), Zoom.NONE);
    assertTrue(drawing.zoom().part().width() < 0.2);
    assertEquals(
        BOWL.replay().splitAt(step), drawing.nodeAt(drawing.plot().at(0.5, 0.5)).orElse(-1));
  }

  @Property(seed = "3", tries = 40)
  void noShapeLeavesThePageAtAnyStepZoomOrSize(@ForAll long seed) {
    Random random = new Random(seed);
    Page page = new Page(200 + random.nextInt(800), 150 + random.nextInt(600), 7, 16);
    Point pivot = new Point(random.nextDouble(), random.nextDouble());
    Zoom zoom = Zoom.NONE.magnified(Math.pow(10, random.nextInt(9)), pivot);
    Scene scene = new Scene(random.nextInt(BOWL.replay().lastStep()), Node.NONE, XY, false);
    Box paper = new Box(0, 0, page.width(), page.height());
    for (Drawing drawing :
        List.of(
            new PartitionPicture().draw(BOWL, scene, zoom, page),
            TreePicture.draw(BOWL, scene, zoom, page))) {
      Runs.marks(drawing, Mark.Area.class)
          .forEach(area -> assertTrue(area.corners().stream().allMatch(paper::contains)));
      Runs.marks(drawing, Mark.Lines.class).stream()
          .flatMap(lines -> lines.lines().stream())
          .forEach(line -> assertTrue(line.stream().allMatch(paper::contains)));
    }
  }

  @Test
  void oneAxisIsDrawnAgainstTheOtherVariableOrTheBound() {
    Run strips = Runs.solve(Runs.bowl(), 1, 8, 50);
    assertTrue(words(strips).contains("y (not branched)"));
    assertTrue(words(strips).contains("contour"));
    Variable x = Variable.of("x", 0, 9);
    Run line = Runs.solve(Problem.maximize(Functions.sin(x)).build(), 1, 1, 50);
    assertTrue(words(line).contains("bound on the objective"));
    assertTrue(
        Runs.marks(partition(line), Mark.Lines.class).stream()
            .anyMatch(l -> l.lines().get(0).size() > 500));
  }

  @Test
  void anUnboundedRegionFillsAWindowAroundTheBestPoint() {
    double infinity = Double.POSITIVE_INFINITY;
    Sketch free = Sketch.box(new double[] {-infinity, 2}, new double[] {infinity, infinity});
    Node root = new Node(0, Node.NONE, 0, 0, Step.Fate.PRUNED, 0, free, Optional.empty());
    BestPoint best = new BestPoint(0, 1, 1, List.of(0.0, 2.0), List.of());
    Replay replay = new Replay(List.of(root), List.of(), Optional.of(best), false);
    Run run =
        new Run(
            "",
            BOWL.sense(),
            BOWL.explanation(),
            Optional.empty(),
            List.of(),
            replay,
            Solution.NONE,
            List.of(),
            Optional.empty(),
            Diagnosis.NONE);
    assertEquals(new Box(-1, 2, 1, 3), Plane.of(run, XY).extent());
    Drawing drawing = partition(run);
    assertEquals(
        Polygons.area(drawing.plot().corners()),
        Polygons.area(drawing.targets().get(0).shape()),
        1e-6);
  }

  @Test
  void aPictureSaysWhenItShowsOnlyAPart() {
    List<Variable> all = IntStream.range(0, 3).mapToObj(j -> Variable.of("x" + j, 0, 1)).toList();
    Run run =
        Runs.solve(Problem.minimize(Functions.max(all).minus(all.get(0))).build(), 3, 1e6, 5001);
    assertTrue(words(run).contains("2 of 3 axes"));
    assertTrue(words(run).contains("Only the first 4,001 of 5,001 nodes"), words(run));
    assertFalse(words(BOWL).contains("Only"));
  }

  @Test
  void theTreeGivesEachLeafAColumnAndPutsParentsAboveTheirChildren() {
    List<Node> nodes = BOWL.replay().nodes();
    TreeLayout layout = new TreeLayout(nodes);
    Set<Double> columns = new HashSet<>();
    double[] childSums = new double[nodes.size()];
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Point place = layout.place(i);
      if (nodes.get(i).isLeafAt(BOWL.replay().lastStep())) {
        assertTrue(columns.add(place.x()));
      } else {
        assertEquals(childSums[i] / 2, place.x());
      }
      if (i > 0) {
        assertEquals(place.y() + 1, layout.place(nodes.get(i).parent()).y());
        childSums[nodes.get(i).parent()] += place.x();
      }
    }
    assertEquals(layout.width(), columns.size());
  }

  @Test
  void thePlotLabelsItsAxesAndNamesTheRunsThatItCompares() {
    List<Series> runs =
        List.of(
            new Series("first", BOWL.samples()),
            new Series("second", Runs.solve(Runs.bowl(), 2, 20, 99).samples()));
    String words =
        Runs.words(new ConvergencePlot(Measure.VALUES, Clock.NODES).draw(runs, Runs.PAGE));
    Stream.of("first", "second", "nodes", "objective", "best value", "bound")
        .forEach(word -> assertTrue(words.contains(word), word));
  }

  @Test
  void aPlotWithNothingFiniteSaysSo() {
    double infinity = Double.POSITIVE_INFINITY;
    Series infeasible =
        new Series("", List.of(new Sample(1, 0, 0.1, Double.NaN, infinity, infinity)));
    for (Measure measure : List.of(Measure.VALUES, Measure.GAP)) {
      Drawing drawing =
          new ConvergencePlot(measure, Clock.SECONDS).draw(List.of(infeasible), Runs.PAGE);
      assertTrue(Runs.words(drawing).startsWith("No "));
    }
  }

  private static String words(Run run) {
    return Runs.words(partition(run));
  }

  private static Drawing partition(Run run) {
    return partition(run, Scene.endOf(run), Zoom.NONE);
  }

  private static Drawing partition(Run run, Scene scene, Zoom zoom) {
    return new PartitionPicture().draw(run, scene, zoom, Runs.PAGE);
  }
}
