package org.cleave.cluster.internal;

import java.util.UUID;
import org.apache.ignite.Ignition;
import org.apache.ignite.lang.IgniteCallable;

/** The one kind of job that travels: some bytes for a worker's service, and who sent them. */
final class Request implements IgniteCallable<byte[]> {
  private static final long serialVersionUID = 1L;

  private final UUID coordinator;
  private final byte[] bytes;

  Request(UUID coordinator, byte[] bytes) {
    this.coordinator = coordinator;
    this.bytes = bytes;
  }

  @Override
  public byte[] call() {
    return WorkerNode.of(Ignition.localIgnite()).answer(coordinator, bytes);
  }
}
