package org.cleave.cluster.internal;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.DataRegionConfiguration;
import org.apache.ignite.configuration.DataStorageConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.failure.StopNodeFailureHandler;
import org.apache.ignite.plugin.segmentation.SegmentationPolicy;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.apache.ignite.ssl.SslContextFactory;

/**
 * Configures Ignite for compute and messages alone: static discovery, mutual TLS on every
 * connection, no other port, and a list of the classes that its marshallers may read.
 */
final class Nodes {
  static final String THREADS = "cleave.threads";
  static final String NAME = "cleave.name";
  static final String TOPIC = "cleave";

  /** A node that has not answered for so long is dropped. */
  static final long FAILURE_MILLIS = 10_000;

  private static final long SEARCH_AGAIN_MILLIS = 1000;
  private static final long SMALLEST_REGION_BYTES = 10L << 20;
  private static final int SMALL_POOL = 2;

  /** Ignite takes these settings only from system properties. */
  private static final Map<String, String> PROPERTIES =
      Map.of(
          "IGNITE_UPDATE_NOTIFIER", "false",
          "IGNITE_MARSHALLER_WHITELIST", "org/cleave/cluster/internal/allowed-classes.txt",
          // Its marshallers keep the list. This would impose it on every stream of the JVM.
          "IGNITE_ENABLE_OBJECT_INPUT_FILTER_AUTOCONFIGURATION", "false",
          "IGNITE_MBEANS_DISABLED", "true",
          "IGNITE_NO_SHUTDOWN_HOOK", "true",
          "IGNITE_NO_ASCII", "true",
          "IGNITE_QUIET", "false",
          "IGNITE_PERFORMANCE_SUGGESTIONS_DISABLED", "true",
          "IGNITE_JVM_PAUSE_DETECTOR_DISABLED", "true",
          "IGNITE_DUMP_THREADS_ON_FAILURE", "false");

  private Nodes() {}

  /** Returns what workers and coordinators have in common. */
  static IgniteConfiguration configuration(ClusterFolder cluster, NodeLog log) {
    PROPERTIES.forEach(System::setProperty);
    String work = cluster.path().resolve("work").toAbsolutePath().toString();
    IgniteConfiguration node =
        new IgniteConfiguration()
            .setIgniteInstanceName("cleave-" + UUID.randomUUID())
            .setConsistentId(UUID.randomUUID())
            .setWorkDirectory(work)
            .setGridLogger(log)
            .setClassLoader(Nodes.class.getClassLoader())
            .setDiscoverySpi(discovery(cluster))
            .setCommunicationSpi(communication(cluster))
            .setSslContextFactory(tls(cluster))
            .setPeerClassLoadingEnabled(false)
            .setConnectorConfiguration(null)
            .setClientConnectorConfiguration(null)
            // By default a node tells all others its environment and its system properties.
            .setIncludeProperties()
            .setFailureDetectionTimeout(FAILURE_MILLIS)
            .setClientFailureDetectionTimeout(FAILURE_MILLIS)
            .setFailureHandler(new StopNodeFailureHandler())
            .setSegmentationPolicy(SegmentationPolicy.STOP)
            .setMetricsLogFrequency(0)
            .setStripedPoolSize(SMALL_POOL)
            .setDataStreamerThreadPoolSize(1)
            .setDataStorageConfiguration(noStorage());
    cluster.ownAddress().ifPresent(node::setLocalHost);
    return node;
  }

  /** Starts a node, whose threads find Ignite's classes also in OSGi. */
  static Ignite start(IgniteConfiguration configuration) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(Nodes.class.getClassLoader());
    try {
      NodeFolders.removeAbandoned(configuration);
      return Ignition.start(configuration);
    } finally {
      NodeFolders.removeOwn(configuration);
      thread.setContextClassLoader(before);
    }
  }

  /** Returns threads for calls that may wait for a frozen node. They end when they are idle. */
  static Executor senders() {
    return Executors.newCachedThreadPool(task -> daemon(task, "cleave-send"));
  }

  static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.setContextClassLoader(Nodes.class.getClassLoader());
    return thread;
  }

  /** Sends a message to one node. It is lost if either node has gone. */
  static void send(Ignite from, UUID to, byte[] message) {
    try {
      from.message(from.cluster().forNodeId(to)).send(TOPIC, message);
    } catch (IgniteException | IllegalStateException gone) {
      // Jobs and their replies carry the best point too.
    }
  }

  /** Returns the innermost cause's words, since Ignite wraps them in its whole configuration. */
  static String reasonOf(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return String.valueOf(cause.getMessage()).lines().findFirst().orElse(cause.toString());
  }

  private static TcpDiscoverySpi discovery(ClusterFolder cluster) {
    return new TcpDiscoverySpi()
        .setIpFinder(new TcpDiscoveryVmIpFinder().setAddresses(cluster.discoveryAddresses()))
        .setLocalPort(cluster.port())
        .setLocalPortRange(cluster.workersPerMachine())
        .setReconnectDelay((int) SEARCH_AGAIN_MILLIS);
  }

  private static TcpCommunicationSpi communication(ClusterFolder cluster) {
    return new TcpCommunicationSpi()
        .setLocalPort(cluster.firstJobPort())
        .setLocalPortRange(cluster.jobPortCount())
        .setSelectorsCount(SMALL_POOL);
  }

  private static SslContextFactory tls(ClusterFolder cluster) {
    SslContextFactory tls = new SslContextFactory();
    tls.setProtocols("TLSv1.3");
    tls.setKeyStoreType(ClusterKey.STORE_TYPE);
    tls.setKeyStoreFilePath(cluster.path().resolve(ClusterKey.KEY).toAbsolutePath().toString());
    tls.setKeyStorePassword(ClusterKey.PASSWORD.toCharArray());
    tls.setTrustStoreType(ClusterKey.STORE_TYPE);
    tls.setTrustStoreFilePath(
        cluster.path().resolve(ClusterKey.CERTIFICATE).toAbsolutePath().toString());
    tls.setTrustStorePassword(ClusterKey.PASSWORD.toCharArray());
    return tls;
  }

  private static DataStorageConfiguration noStorage() {
    return new DataStorageConfiguration()
        .setDefaultDataRegionConfiguration(
            new DataRegionConfiguration()
                .setInitialSize(SMALLEST_REGION_BYTES)
                .setMaxSize(SMALLEST_REGION_BYTES));
  }
}
