package org.cleave.extensions.internal;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.IRegistryChangeEvent;
import org.eclipse.core.runtime.IRegistryChangeListener;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LoggerFactory;

/**
 * Updates the services when the registry changes, and when a bundle stops or starts again. The
 * registry keeps a stopped bundle's extensions, but a user who stops it expects them to go, as its
 * other services do.
 */
@Component(
    service = {},
    immediate = true)
public final class RegistryWatcher implements IRegistryChangeListener, SynchronousBundleListener {
  private static final String NAMESPACE = "org.cleave.extensions";

  private final BundleContext context;
  private final IExtensionRegistry registry;
  private final ExtensionServices services;
  private final Set<String> stopped = ConcurrentHashMap.newKeySet();

  /** Loading a contributor's class can start its bundle, which must not happen inside an event. */
  private final Executor updates =
      new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

  /** Called by Declarative Services. */
  @Activate
  public RegistryWatcher(
      BundleContext context,
      @Reference IExtensionRegistry registry,
      @Reference LoggerFactory loggers) {
    this.context = context;
    this.registry = registry;
    services = new ExtensionServices(context, registry, loggers.getLogger(NAMESPACE));
  }

  @Activate
  void open() {
    context.addBundleListener(this);
    registry.addRegistryChangeListener(this, NAMESPACE);
    services.update(stopped);
  }

  @Deactivate
  void close() {
    registry.removeRegistryChangeListener(this);
    context.removeBundleListener(this);
    services.close();
  }

  @Override
  public void registryChanged(IRegistryChangeEvent event) {
    updateSoon();
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    String name = String.valueOf(event.getBundle().getSymbolicName());
    boolean changed =
        switch (event.getType()) {
          case BundleEvent.STOPPING -> stopped.add(name);
          case BundleEvent.STARTED, BundleEvent.LAZY_ACTIVATION, BundleEvent.INSTALLED ->
              stopped.remove(name);
          default -> false;
        };
    if (changed) {
      updateSoon();
    }
  }

  private void updateSoon() {
    updates.execute(() -> services.update(stopped));
  }
}
