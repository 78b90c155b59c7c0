package org.cleave.engine.internal.jobs;

import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.cleave.engine.Catalog;
import org.cleave.engine.ClusterException;
import org.cleave.engine.Status;
import org.cleave.engine.internal.control.Crew;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.remote.Grid;
import org.cleave.engine.internal.remote.Message;
import org.cleave.engine.internal.remote.Wire;
import org.jspecify.annotations.Nullable;

/** What a worker process does for its coordinators: one search for each, solve after solve. */
public final class WorkerService implements Grid.Service {
  /** One coordinator's search, which can be stopped even while it is being planned. */
  private static final class Engagement {
    final StopSignal signal = new StopSignal();
    volatile @Nullable RemoteSearch search;
  }

  private final Catalog catalog;
  private final Wire wire;
  private final Consumer<String> log;
  private final Map<UUID, Engagement> engagements = new ConcurrentHashMap<>();

  public WorkerService(Catalog catalog, Wire wire, Consumer<String> log) {
    this.catalog = catalog;
    this.wire = wire;
    this.log = log;
  }

  @Override
  public byte[] answer(UUID coordinator, byte[] request, Consumer<byte[]> messages) {
    Message message = wire.decode(request);
    Message reply = message;
    if (message instanceof Message.Definition definition) {
      Engagement engagement = new Engagement();
      end(engagements.put(coordinator, engagement));
      reply = attempt(engagement, () -> takeUp(definition, engagement, messages));
    } else if (message instanceof Message.Job job) {
      Engagement engagement = engagements.get(coordinator);
      RemoteSearch search = engagement == null ? null : engagement.search;
      reply =
          engagement == null || search == null || search.search != job.search()
              ? new Message.Ready(false)
              : attempt(engagement, () -> search.run(job));
    }
    if (reply instanceof Message.Refusal refusal) {
      log.accept("refused for a search: " + refusal.reason());
      drop(coordinator);
    }
    return wire.encode(reply);
  }

  private Message takeUp(
      Message.Definition definition, Engagement engagement, Consumer<byte[]> messages) {
    RemoteSearch search =
        new RemoteSearch(
            definition, catalog, engagement.signal, best -> messages.accept(wire.encode(best)));
    search.warmUp();
    engagement.search = search;
    log.accept("joined a search by " + definition.layout().method());
    return new Message.Ready(true);
  }

  /** Runs a task on a thread with a search's deep stack. A failure becomes a reply. */
  private static Message attempt(Engagement engagement, Callable<Message> task) {
    FutureTask<Message> future = new FutureTask<>(task);
    Crew.newThread(future, "cleave-job").start();
    try {
      return future.get();
    } catch (InterruptedException cancelled) {
      engagement.signal.stop(Status.INTERRUPTED);
      Thread.currentThread().interrupt();
      return new Message.Ready(false);
    } catch (ExecutionException e) {
      return replyTo(Objects.requireNonNullElse(e.getCause(), e), engagement.signal);
    }
  }

  private static Message replyTo(Throwable failure, StopSignal signal) {
    if (failure instanceof ClusterException) {
      return new Message.Refusal(String.valueOf(failure.getMessage()));
    } else if (!(failure instanceof StopSignal.Halt)) {
      return new Message.Refusal("it failed with " + failure);
    }
    return signal.status() == Status.INTERRUPTED
        ? new Message.Ready(false)
        : new Message.Refusal(
            ("its search ended as " + signal.status().label() + " " + signal.message()).strip());
  }

  @Override
  public void hear(UUID coordinator, byte[] message) {
    Engagement engagement = engagements.get(coordinator);
    RemoteSearch search = engagement == null ? null : engagement.search;
    if (search != null && wire.decode(message) instanceof Message.Best best) {
      try {
        search.hear(best);
      } catch (StopSignal.Halt ended) {
        // The point has no use any more.
      }
    }
  }

  @Override
  public void drop(UUID coordinator) {
    end(engagements.remove(coordinator));
  }

  private void end(@Nullable Engagement engagement) {
    if (engagement != null) {
      engagement.signal.stop(Status.INTERRUPTED);
      RemoteSearch search = engagement.search;
      if (search != null) {
        log.accept("left a search after " + search.summary());
      }
    }
  }
}
