package org.cleave.engine.internal.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cleave.engine.Catalog;
import org.cleave.engine.ClusterException;
import org.cleave.engine.Contribution;
import org.cleave.engine.ContributorException;
import org.cleave.engine.internal.remote.Grid;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.BuiltIns;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The catalog, filled by Declarative Services as bundles come and go, or once by ServiceLoader. */
@Component(service = Catalog.class)
public final class Registry implements Catalog {
  private final List<Entry<MathFunction>> functions = new CopyOnWriteArrayList<>();
  private final List<Entry<ObjectiveType>> types = new CopyOnWriteArrayList<>();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private volatile @Nullable Grid grid;
  private @Nullable ClassLoader gridLoader;

  /** Returns the services that a class loader lists. */
  public static Registry loadedBy(ClassLoader loader) {
    Registry registry = new Registry();
    registry.gridLoader = loader;
    try {
      for (MathFunction function : ServiceLoader.load(MathFunction.class, loader)) {
        registry.functions.add(Entry.of(function, BuiltIns.yields(function) ? -1 : 0, null));
      }
      for (ObjectiveType type : ServiceLoader.load(ObjectiveType.class, loader)) {
        registry.types.add(Entry.of(type, 0, null));
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      throw new ContributorException(
          "a service", "the class path", "cannot be loaded: " + e.getMessage() + cause, e);
    }
    return registry;
  }

  /** Returns these objective types alone. */
  public static Registry of(List<ObjectiveType> given) {
    Registry registry = new Registry();
    for (ObjectiveType type : given) {
      registry.types.add(Entry.of(type, 0, null));
    }
    return registry;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addFunction(MathFunction function, Map<String, Object> properties) {
    functions.add(Entry.of(function, rankingOf(properties), providerOf(function, properties)));
    changed();
  }

  public void removeFunction(MathFunction function) {
    withdraw(functions, function);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addObjectiveType(ObjectiveType type, Map<String, Object> properties) {
    types.add(Entry.of(type, rankingOf(properties), providerOf(type, properties)));
    changed();
  }

  public void removeObjectiveType(ObjectiveType type) {
    withdraw(types, type);
  }

  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  public synchronized void setGrid(Grid service) {
    grid = service;
  }

  public synchronized void unsetGrid(Grid service) {
    if (service.equals(grid)) {
      grid = null;
    }
  }

  /**
   * Returns the grid that came with a catalog. On a class path it is loaded only now.
   *
   * @throws ClusterException if there is none
   */
  public static Grid gridOf(Catalog catalog) {
    Optional<Grid> found =
        catalog instanceof Registry registry ? registry.grid() : Optional.empty();
    return found.orElseThrow(
        () ->
            new ClusterException(
                "a cluster needs the bundle org.cleave.cluster, which is not installed"));
  }

  private Optional<Grid> grid() {
    return gridLoader == null
        ? Optional.ofNullable(grid)
        : ServiceLoader.load(Grid.class, gridLoader).findFirst();
  }

  @Override
  public List<Contribution<MathFunction>> functions() {
    return List.copyOf(winnersByName(functions));
  }

  @Override
  public List<Contribution<ObjectiveType>> objectiveTypes() {
    List<Entry<ObjectiveType>> ranked = winnersByName(types);
    ranked.sort(Registry::higherFirst);
    return List.copyOf(ranked);
  }

  @Override
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  private static int higherFirst(Entry<ObjectiveType> a, Entry<ObjectiveType> b) {
    int order = Integer.compare(ownRanking(b), ownRanking(a));
    return order != 0 ? order : Integer.compare(b.serviceRanking(), a.serviceRanking());
  }

  /** A type that cannot rank itself goes last, where it is in no other type's way. */
  private static int ownRanking(Entry<ObjectiveType> entry) {
    try {
      return entry.get().ranking();
    } catch (RuntimeException | LinkageError broken) {
      return Integer.MIN_VALUE;
    }
  }

  private static <T> List<Entry<T>> winnersByName(List<Entry<T>> entries) {
    Map<String, Entry<T>> winners = new TreeMap<>();
    for (Entry<T> entry : entries) {
      Entry<T> rival = winners.get(entry.name());
      if (rival == null || entry.serviceRanking() > rival.serviceRanking()) {
        winners.put(entry.name(), entry);
      }
    }
    return new ArrayList<>(winners.values());
  }

  private <T> void withdraw(List<Entry<T>> entries, T service) {
    for (Entry<T> entry : List.copyOf(entries)) {
      if (entry.holds(service) && entries.remove(entry)) {
        entry.withdraw();
        changed();
        return;
      }
    }
  }

  private void changed() {
    for (Runnable listener : listeners) {
      try {
        listener.run();
      } catch (RuntimeException e) {
        System.getLogger(Registry.class.getName())
            .log(System.Logger.Level.WARNING, "A catalog listener failed", e);
      }
    }
  }

  private static int rankingOf(Map<String, Object> properties) {
    return properties.get("service.ranking") instanceof Integer ranking ? ranking : 0;
  }

  /** Found at once, since the bundle's file may be gone by the time that a message needs it. */
  private static String providerOf(Object service, Map<String, Object> properties) {
    return properties.get(Contribution.PROVIDER_PROPERTY) instanceof String provider
        ? provider
        : Providers.of(service.getClass());
  }
}
