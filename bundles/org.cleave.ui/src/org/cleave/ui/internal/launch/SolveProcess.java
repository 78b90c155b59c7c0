package org.cleave.ui.internal.launch;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.cleave.ui.internal.solve.Session;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.PlatformObject;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.IStreamListener;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.IStreamMonitor;
import org.eclipse.debug.core.model.IStreamsProxy;
import org.jspecify.annotations.Nullable;

/** Presents a solve as a process, which gives it a console with a Terminate button. */
final class SolveProcess extends PlatformObject implements IProcess, IStreamsProxy {
  /** Keeps what was written, for a console that comes late. */
  private static final class Output implements IStreamMonitor {
    private final StringBuilder contents = new StringBuilder();
    private final ListenerList<IStreamListener> listeners = new ListenerList<>();

    @Override
    public synchronized void addListener(IStreamListener listener) {
      listeners.add(listener);
    }

    @Override
    public void removeListener(IStreamListener listener) {
      listeners.remove(listener);
    }

    @Override
    public synchronized String getContents() {
      return contents.toString();
    }

    synchronized void append(String text) {
      contents.append(text);
      listeners.forEach(listener -> listener.streamAppended(text, this));
    }
  }

  private final ILaunch launch;
  private final String label;
  private final Output output = new Output();
  private final Output errors = new Output();
  private final Map<String, String> attributes = new ConcurrentHashMap<>();

  /** Let go at the end, as a launch outlives the run's place in the view. */
  private final AtomicReference<@Nullable Session> running = new AtomicReference<>();

  private volatile int exitValue;

  SolveProcess(ILaunch launch, String label) {
    this.launch = launch;
    this.label = label;
  }

  void follow(Session session) {
    running.set(session);
    launch.addProcess(this);
    fire(DebugEvent.CREATE);
    session.whenOver(this::end);
  }

  void print(String line) {
    output.append(line + System.lineSeparator());
  }

  @Override
  public String getLabel() {
    return label;
  }

  @Override
  public ILaunch getLaunch() {
    return launch;
  }

  @Override
  public IStreamsProxy getStreamsProxy() {
    return this;
  }

  @Override
  public void setAttribute(String key, @Nullable String value) {
    attributes.compute(key, (same, old) -> value);
  }

  @Override
  public @Nullable String getAttribute(String key) {
    return attributes.get(key);
  }

  @Override
  public int getExitValue() throws DebugException {
    if (!isTerminated()) {
      throw new DebugException(Status.error("The solve has not ended."));
    }
    return exitValue;
  }

  @Override
  public boolean canTerminate() {
    return !isTerminated();
  }

  @Override
  public boolean isTerminated() {
    return running.get() == null;
  }

  @Override
  public void terminate() {
    Optional.ofNullable(running.get()).ifPresent(Session::cancel);
  }

  @Override
  public IStreamMonitor getOutputStreamMonitor() {
    return output;
  }

  @Override
  public IStreamMonitor getErrorStreamMonitor() {
    return errors;
  }

  @Override
  public void write(String input) {
    // A solve reads nothing from the console.
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> type) {
    if (type == ILaunch.class) {
      return type.cast(launch);
    }
    return type == ILaunchConfiguration.class
        ? type.cast(launch.getLaunchConfiguration())
        : super.getAdapter(type);
  }

  /** The exit values are those of the command line. */
  private synchronized void end() {
    Session session = running.get();
    if (session != null) {
      exitValue = session.snapshot().result().map(r -> r.status().isConclusive() ? 0 : 3).orElse(2);
      running.set(null);
      fire(DebugEvent.TERMINATE);
    }
  }

  private void fire(int kind) {
    DebugPlugin debug = DebugPlugin.getDefault();
    if (debug != null) {
      debug.fireDebugEventSet(new DebugEvent[] {new DebugEvent(this, kind)});
    }
  }
}
