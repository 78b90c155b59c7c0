package org.cleave.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What nodes take of a machine: ports on the loopback, and room in the cluster's folder. */
@Timeout(120)
class NodesTest {
  private static Ignite start(ClusterFolder cluster) {
    return Nodes.start(Nodes.configuration(cluster, new NodeLog(warning -> {})));
  }

  @Test
  void aMachineHoldsItsNumberOfWorkersAndTheyLeaveNoFolder(@TempDir Path path) throws IOException {
    ClusterFolder.create(path, List.of());
    ClusterFolder cluster = new ClusterFolder(path, List.of(), ClusterFolder.read(path).port(), 2);
    Path folders = path.resolve("work/db");
    Path left = Files.createDirectories(folders.resolve("8040a3d2_e85a_4f16_85b9_60d9cbcc2827"));
    Files.setLastModifiedTime(left, FileTime.fromMillis(0));
    try (Ignite first = start(cluster);
        Ignite second = start(cluster)) {
      assertEquals(2, second.cluster().nodes().size());
      String reason = Nodes.reasonOf(assertThrows(IgniteException.class, () -> start(cluster)));
      assertTrue(reason.contains("all ports in range are in use"), reason);
      assertEquals(2, first.cluster().nodes().size());
    }
    assertEquals(List.of("marshaller"), List.of(folders.toFile().list()));
  }
}
