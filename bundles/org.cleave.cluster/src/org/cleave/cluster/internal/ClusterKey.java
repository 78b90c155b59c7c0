package org.cleave.cluster.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cleave.engine.ClusterException;
import org.cleave.model.internal.file.Replacement;

/**
 * The one key that all members of a cluster share, and its certificate, which is all that they
 * trust. The key file's permissions guard it; the stores' password is no secret.
 */
final class ClusterKey {
  static final String KEY = "key.p12";
  static final String CERTIFICATE = "certificate.p12";
  static final String STORE_TYPE = "PKCS12";
  static final String PASSWORD = "cleave";

  private static final String ALIAS = "cluster";
  private static final Set<PosixFilePermission> OWNERS =
      PosixFilePermissions.fromString("rwx------");

  private ClusterKey() {}

  /** Java has no public API that makes a certificate, so this runs its keytool. */
  static void create(Path folder) throws IOException {
    keepToOwner(folder, "rwx------");
    Path key = folder.resolve(KEY).toAbsolutePath();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1"));
    command.addAll(List.of("-alias", ALIAS, "-dname", "CN=Cleave cluster"));
    // Another machine's clock may be behind.
    command.addAll(List.of("-startdate", "-1y", "-validity", "36500"));
    command.addAll(
        List.of("-storetype", STORE_TYPE, "-storepass", PASSWORD, "-keystore", key.toString()));
    run(command);
    keepToOwner(key, "rw-------");
    try (OutputStream out = Files.newOutputStream(folder.resolve(CERTIFICATE))) {
      KeyStore trusted = KeyStore.getInstance(STORE_TYPE);
      trusted.load(null, null);
      trusted.setCertificateEntry(ALIAS, load(key).getCertificate(ALIAS));
      trusted.store(out, PASSWORD.toCharArray());
    } catch (GeneralSecurityException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Refuses a key that is missing, damaged, or open to other users. */
  static void check(Path folder) {
    for (Path file : List.of(folder.resolve(KEY), folder.resolve(CERTIFICATE))) {
      try {
        load(file);
        if (file.endsWith(KEY)
            && isPosix(file)
            && !OWNERS.containsAll(Files.getPosixFilePermissions(file))) {
          throw new ClusterException(
              file + ": other users have access to this key; run chmod 600 on it");
        }
      } catch (IOException | GeneralSecurityException e) {
        String reason =
            e instanceof FileSystemException system
                ? Replacement.reasonOf(system)
                : "it is damaged";
        throw new ClusterException(file + ": " + reason + "; copy the cluster's folder again");
      }
    }
  }

  /**
   * Says so if the key is not the one that the folder's certificate stands for. Nobody else can:
   * under TLS 1.3 a client whose key is refused may see only a closed socket.
   */
  static Optional<String> mismatch(Path folder) {
    try {
      Certificate own = load(folder.resolve(KEY)).getCertificate(ALIAS);
      return own == null || load(folder.resolve(CERTIFICATE)).getCertificateAlias(own) != null
          ? Optional.empty()
          : Optional.of(
              folder.resolve(KEY)
                  + " is not the key of "
                  + CERTIFICATE
                  + "; copy the cluster's folder again");
    } catch (IOException | GeneralSecurityException e) {
      return Optional.of(folder + ": its key can no longer be read");
    }
  }

  private static KeyStore load(Path file) throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance(STORE_TYPE);
      store.load(in, PASSWORD.toCharArray());
      return store;
    }
  }

  private static void run(List<String> command) throws IOException {
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(keytool.getInputStream().readAllBytes(), Charset.defaultCharset());
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException("keytool failed: " + said.strip());
    }
  }

  private static void keepToOwner(Path path, String permissions) throws IOException {
    if (isPosix(path)) {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
      return;
    }
    AclFileAttributeView access = Files.getFileAttributeView(path, AclFileAttributeView.class);
    if (access == null) {
      throw new IOException("this file system cannot keep a key from other users");
    }
    AclEntry.Builder owner =
        AclEntry.newBuilder().setType(AclEntryType.ALLOW).setPrincipal(access.getOwner());
    access.setAcl(List.of(owner.setPermissions(AclEntryPermission.values()).build()));
  }

  private static boolean isPosix(Path path) {
    return Files.getFileAttributeView(path, PosixFileAttributeView.class) != null;
  }
}
