package org.cleave.engine;

/**
 * An entry of the catalog.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 *
 * @param <T> a function or an objective type
 */
public interface Contribution<T> {
  /** The service property that names the provider, where that is not the class's own bundle. */
  String PROVIDER_PROPERTY = "cleave.provider";

  /** Returns the name by which a model or an option asks for it. */
  String name();

  /** Returns the bundle or jar that gave it. */
  String provider();

  /** Returns the thing itself. A function that is not built in comes wrapped in checks. */
  T get();

  /** Returns false once its provider has withdrawn it. */
  boolean isAvailable();
}
