package org.cleave.cluster.internal;

import java.io.File;
import java.util.regex.Pattern;
import org.apache.ignite.configuration.IgniteConfiguration;

/**
 * Ignite makes a folder for each node that starts, and never uses it where nothing is stored. Only
 * an empty folder can be deleted, so nothing is lost here, and a failure does no harm.
 */
final class NodeFolders {
  private static final Pattern NODE = Pattern.compile("\\p{XDigit}{8}(_\\p{XDigit}{4,12}){4}");

  /** A younger folder may belong to a node that is still checking it. */
  private static final long ABANDONED_MILLIS = 60_000;

  private NodeFolders() {}

  /** Removes the folder of a node that has started, or has failed to. */
  static void removeOwn(IgniteConfiguration node) {
    new File(parentOf(node), node.getConsistentId().toString().replace('-', '_')).delete();
  }

  /** Removes what earlier releases have left, and processes that ended while they started. */
  static void removeAbandoned(IgniteConfiguration node) {
    long limit = System.currentTimeMillis() - ABANDONED_MILLIS;
    File[] folders = parentOf(node).listFiles(file -> NODE.matcher(file.getName()).matches());
    for (File folder : folders == null ? new File[0] : folders) {
      if (folder.isDirectory() && folder.lastModified() < limit) {
        folder.delete();
      }
    }
  }

  private static File parentOf(IgniteConfiguration node) {
    return new File(node.getWorkDirectory(), "db");
  }
}
