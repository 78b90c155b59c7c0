package org.cleave.cluster.internal;

import java.io.IOException;
import java.io.Reader;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.engine.ClusterException;
import org.cleave.model.internal.file.Replacement;

/**
 * A cluster's folder: where its workers listen, and its key.
 *
 * @param hosts the machines at which a node looks for workers; none for the loopback alone
 * @param port the first of the cluster's ports
 * @param workersPerMachine the number of ports for discovery. Twice as many follow for jobs
 */
record ClusterFolder(Path path, List<String> hosts, int port, int workersPerMachine) {
  private static final String SETTINGS = "cluster.properties";
  private static final int DEFAULT_WORKERS = 8;
  private static final int MOST_WORKERS = 256;
  private static final int PORTS_PER_WORKER = 3;
  private static final int HIGHEST_PORT = 65535;

  /** A new cluster's ports lie in this range, below those that systems hand out by themselves. */
  private static final int LEAST_NEW_PORT = 20_000;

  private static final int MOST_NEW_PORT = 32_000;
  private static final int PORT_TRIES = 100;

  /** A name or an address, without a port. */
  private static final Pattern HOST =
      Pattern.compile("\\w[\\w.-]*|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*");

  static void create(Path path, List<String> hosts) {
    hosts.forEach(host -> requireHost(host, ""));
    try {
      if (Files.exists(path) && !isEmptyFolder(path)) {
        throw new ClusterException(path + ": this exists already; name a new or an empty folder");
      }
      Files.createDirectories(path);
      ClusterKey.create(path);
      List<String> lines =
          List.of(
              "# The machines at which workers are looked for. With none, only the loopback is used.",
              "hosts = " + String.join(", ", hosts),
              "# The cluster listens from this port on, on three ports for each worker of a machine.",
              "port = " + freePorts(),
              "workers-per-machine = " + DEFAULT_WORKERS);
      Files.write(path.resolve(SETTINGS), lines);
    } catch (IOException e) {
      throw new ClusterException(
          path + ": the cluster was not written: " + Replacement.reasonOf(e));
    }
  }

  static ClusterFolder read(Path path) {
    Path file = path.resolve(SETTINGS);
    Properties settings = new Properties();
    try (Reader in = Files.newBufferedReader(file)) {
      settings.load(in);
    } catch (NoSuchFileException e) {
      throw new ClusterException(
          path + ": this is no cluster's folder; make one with cleave cluster init");
    } catch (IOException e) {
      throw new ClusterException(file + ": " + Replacement.reasonOf(e));
    } catch (IllegalArgumentException e) {
      throw new ClusterException(file + ": " + e.getMessage());
    }
    List<String> hosts =
        Pattern.compile("[,\\s]+")
            .splitAsStream(settings.getProperty("hosts", ""))
            .filter(host -> !host.isEmpty())
            .toList();
    hosts.forEach(host -> requireHost(host, file + ": "));
    int workers = number(settings, "workers-per-machine", MOST_WORKERS, file);
    int port = number(settings, "port", HIGHEST_PORT - PORTS_PER_WORKER * workers, file);
    ClusterKey.check(path);
    return new ClusterFolder(path, hosts, port, workers);
  }

  /** Returns where workers may be listening, in Ignite's notation. */
  List<String> discoveryAddresses() {
    String ports =
        ":" + port + (workersPerMachine > 1 ? ".." + (port + workersPerMachine - 1) : "");
    return (hosts.isEmpty() ? List.of(InetAddress.getLoopbackAddress().getHostAddress()) : hosts)
        .stream().map(host -> (host.contains(":") ? "[" + host + "]" : host) + ports).toList();
  }

  int firstJobPort() {
    return port + workersPerMachine;
  }

  int jobPortCount() {
    return (PORTS_PER_WORKER - 1) * workersPerMachine;
  }

  /** Returns the address to bind: the loopback, or this machine's among the hosts, if it is one. */
  Optional<String> ownAddress() {
    return hosts.isEmpty()
        ? Optional.of(InetAddress.getLoopbackAddress().getHostAddress())
        : hosts.stream().filter(ClusterFolder::isThisMachine).findFirst();
  }

  /** Many systems resolve their own name to the loopback, where no other machine could connect. */
  private static boolean isThisMachine(String host) {
    try {
      InetAddress address = InetAddress.getByName(host);
      return address.isLoopbackAddress()
          ? host.equals("localhost") || host.contains(":") || host.startsWith("127.")
          : NetworkInterface.getByInetAddress(address) != null;
    } catch (IOException unknown) {
      return false;
    }
  }

  private static void requireHost(String host, String place) {
    if (!HOST.matcher(host).matches()) {
      throw new ClusterException(
          place + "'" + host + "' is not a host's name or address; give it without a port");
    }
  }

  private static int number(Properties settings, String name, int most, Path file) {
    String text = settings.getProperty(name, "").strip();
    int value = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (value < 1 || value > most) {
      throw new ClusterException(file + ": " + name + " must be a whole number from 1 to " + most);
    }
    return value;
  }

  private static boolean isEmptyFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    }
  }

  /** Picks ports at random, so that clusters on one machine do not meet. */
  private static int freePorts() throws IOException {
    SecureRandom random = new SecureRandom();
    for (int tries = 0; tries < PORT_TRIES; tries++) {
      int first = random.nextInt(LEAST_NEW_PORT, MOST_NEW_PORT);
      if (IntStream.range(first, first + PORTS_PER_WORKER * DEFAULT_WORKERS)
          .allMatch(ClusterFolder::isFree)) {
        return first;
      }
    }
    throw new IOException("no free ports were found");
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}
