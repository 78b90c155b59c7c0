package org.cleave.io.internal.mod;

import java.util.function.Supplier;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;

/**
 * A solve has left something without a value. Output shows that as a gap, and a parameter that is
 * assigned it keeps it, so that no earlier value passes for a new one. Any other use is a fault.
 */
final class NoValue extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Place use;
  private final String cause;

  NoValue(Place use, String cause) {
    super(null, null, false, false);
    this.use = use;
    this.cause = cause;
  }

  /** Returns a value, or else the lack of it. */
  static Object orValue(Supplier<Object> value) {
    try {
      return value.get();
    } catch (NoValue none) {
      return none;
    }
  }

  NoValue at(Place laterUse) {
    return new NoValue(laterUse, cause);
  }

  Fault toFault() {
    return use.fault(Source.quote(use.text()) + " has no value, as " + cause);
  }
}
