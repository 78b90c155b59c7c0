package org.cleave.cluster.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cleave.engine.ClusterException;
import org.cleave.engine.internal.remote.Grid;
import org.osgi.service.component.annotations.Component;

/** The grid as a service. No class of Ignite is loaded until a node starts. */
@Component(service = Grid.class)
public final class IgniteGrid implements Grid {
  /** The packages of java.base into which Ignite reaches. */
  private static final List<String> OPENED =
      List.of("java.io", "java.lang", "java.nio", "java.util", "sun.nio.ch");

  @Override
  public void create(Path folder, List<String> hosts) {
    ClusterFolder.create(folder, hosts);
  }

  @Override
  public Link link(Path folder) {
    ClusterFolder cluster = ClusterFolder.read(folder);
    requireOpenPackages();
    return new IgniteLink(cluster);
  }

  @Override
  public void serve(
      Path folder, int threads, Service service, Consumer<String> log, BooleanSupplier stop)
      throws InterruptedException {
    ClusterFolder cluster = ClusterFolder.read(folder);
    requireOpenPackages();
    new WorkerNode(cluster, threads, service, log).serve(stop);
  }

  private static void requireOpenPackages() {
    Module base = Object.class.getModule();
    if (!OPENED.stream().allMatch(name -> base.isOpen(name, IgniteGrid.class.getModule()))) {
      throw new ClusterException(
          OPENED.stream()
              .map(name -> " --add-opens=java.base/" + name + "=ALL-UNNAMED")
              .collect(Collectors.joining("", "a cluster needs Java to be started with", "")));
    }
  }
}
