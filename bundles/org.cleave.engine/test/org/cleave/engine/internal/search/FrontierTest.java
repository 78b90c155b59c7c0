package org.cleave.engine.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.spi.Region;
import org.junit.jupiter.api.Test;

/** The order of open nodes as memory runs short. */
class FrontierTest {
  private long ids;

  private TreeNode node(double bound) {
    return new TreeNode(ids++, 0, Region.box(new double[1], new double[1]).withBound(bound));
  }

  @Test
  void aSmallHeapIsSearchedDepthFirstToTheEnd() {
    int depth = 14;
    Frontier frontier = new Frontier(400L * node(0).bytes());
    frontier.addSiblings(List.of(node(0)));
    int leaves = 0;
    while (frontier.size() > 0) {
      assertFalse(frontier.isFull());
      assertEquals(
          frontier.toList().stream().mapToDouble(TreeNode::bound).min().orElseThrow(),
          frontier.leastBound());
      double level = frontier.next().bound();
      frontier.removeNext();
      if (level < depth) {
        frontier.addSiblings(List.of(node(level + 1), node(level + 1)));
      } else {
        leaves++;
      }
    }
    assertEquals(1 << depth, leaves);
  }

  @Test
  void discardingFreesMemory() {
    Frontier frontier = new Frontier(3L * node(0).bytes());
    frontier.addSiblings(List.of(node(1), node(2)));
    assertTrue(frontier.isFull());
    List<TreeNode> gone = new ArrayList<>();
    frontier.discard(2, gone::add);
    assertEquals(List.of(2.0), gone.stream().map(TreeNode::bound).toList());
    assertFalse(frontier.isFull());
  }
}
