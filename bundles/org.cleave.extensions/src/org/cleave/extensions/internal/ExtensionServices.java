package org.cleave.extensions.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cleave.engine.Contribution;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.InvalidRegistryObjectException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.log.Logger;

/** One service for each contribution in the registry. A faulty one is logged once, and left out. */
final class ExtensionServices {
  private final BundleContext context;
  private final IExtensionRegistry registry;
  private final Logger log;
  private final Map<IConfigurationElement, Optional<ServiceRegistration<?>>> known =
      new HashMap<>();
  private boolean closed;

  ExtensionServices(BundleContext context, IExtensionRegistry registry, Logger log) {
    this.context = context;
    this.registry = registry;
    this.log = log;
  }

  /** Brings the services in step with the registry, leaving out the bundles of the given names. */
  synchronized void update(Set<String> stopped) {
    if (closed) {
      return;
    }
    try {
      Map<IConfigurationElement, Point> wanted = contributions(stopped);
      withdrawAllBut(wanted.keySet());
      wanted.forEach((element, point) -> known.computeIfAbsent(element, e -> publish(e, point)));
    } catch (InvalidRegistryObjectException removedMeanwhile) {
      // The registry's event for that removal brings another update.
      log.debug("A contribution left the registry while it was read", removedMeanwhile);
    }
  }

  /** Withdraws every service, for good. */
  synchronized void close() {
    closed = true;
    withdrawAllBut(Set.of());
  }

  private Map<IConfigurationElement, Point> contributions(Set<String> stopped) {
    Map<IConfigurationElement, Point> found = new LinkedHashMap<>();
    for (Point point : Point.values()) {
      for (IConfigurationElement element : registry.getConfigurationElementsFor(point.id)) {
        if (!stopped.contains(element.getContributor().getName())) {
          found.put(element, point);
        }
      }
    }
    return found;
  }

  private void withdrawAllBut(Set<IConfigurationElement> kept) {
    known.forEach(
        (element, service) -> {
          if (!kept.contains(element)) {
            service.ifPresent(ServiceRegistration::unregister);
          }
        });
    known.keySet().retainAll(kept);
  }

  private Optional<ServiceRegistration<?>> publish(IConfigurationElement element, Point point) {
    String provider = element.getContributor().getName();
    String className = element.getAttribute("class");
    try {
      Map<String, Object> properties =
          Map.of(
              Contribution.PROVIDER_PROPERTY,
              provider,
              Constants.SERVICE_RANKING,
              ranking(element));
      Object contribution = element.createExecutableExtension("class");
      if (!point.service.isInstance(contribution)) {
        throw new IllegalArgumentException("it does not implement " + point.service.getName());
      }
      return Optional.of(
          context.registerService(
              point.service.getName(), contribution, FrameworkUtil.asDictionary(properties)));
    } catch (CoreException | IllegalArgumentException | LinkageError fault) {
      log.error(
          "Left out {}, which {} contributes to {}: {}",
          className,
          provider,
          point.id,
          fault.getMessage(),
          fault);
      return Optional.empty();
    }
  }

  private static int ranking(IConfigurationElement element) {
    String text = element.getAttribute("serviceRanking");
    try {
      return text == null ? 0 : Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("its serviceRanking is no whole number: " + text, e);
    }
  }
}
