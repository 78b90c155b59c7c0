package org.cleave.engine.internal.catalog;

import java.util.Objects;
import org.cleave.engine.Contribution;
import org.cleave.engine.ContributorException;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.BuiltIns;
import org.jspecify.annotations.Nullable;

/** One service in the registry. */
public final class Entry<T> implements Contribution<T> {
  private final String name;
  private final T service;
  private final int ranking;
  private volatile @Nullable String provider;
  private volatile T handedOut;
  private volatile boolean available = true;

  private Entry(String name, T service, int ranking, @Nullable String provider) {
    this.name = name;
    this.service = service;
    this.ranking = ranking;
    this.provider = provider;
    handedOut = service;
  }

  static Entry<MathFunction> of(MathFunction function, int ranking, @Nullable String provider) {
    String name;
    try {
      name = Objects.requireNonNull(function.name());
    } catch (RuntimeException | LinkageError e) {
      throw nameless(function, provider, e);
    }
    Entry<MathFunction> entry = new Entry<>(name, function, ranking, provider);
    if (!BuiltIns.include(function)) {
      entry.handedOut = new GuardedFunction(function, entry, fault -> {});
    }
    return entry;
  }

  static Entry<ObjectiveType> of(ObjectiveType type, int ranking, @Nullable String provider) {
    try {
      return new Entry<>(Objects.requireNonNull(type.name()), type, ranking, provider);
    } catch (RuntimeException | LinkageError e) {
      throw nameless(type, provider, e);
    }
  }

  private static ContributorException nameless(
      Object service, @Nullable String provider, Throwable cause) {
    return new ContributorException(
        "the class " + service.getClass().getName(),
        provider == null ? Providers.of(service.getClass()) : provider,
        "gives no name: " + cause,
        cause);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String provider() {
    String known = provider;
    if (known == null) {
      known = Providers.of(service.getClass());
      provider = known;
    }
    return known;
  }

  @Override
  public T get() {
    return handedOut;
  }

  @Override
  public boolean isAvailable() {
    return available;
  }

  boolean holds(Object other) {
    return service == other;
  }

  int serviceRanking() {
    return ranking;
  }

  void withdraw() {
    available = false;
  }
}
