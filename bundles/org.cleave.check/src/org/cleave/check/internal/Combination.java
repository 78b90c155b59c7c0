package org.cleave.check.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** A linear combination of keys that can be added to. Its weights are exact, and none is zero. */
public final class Combination<K> {
  public final Map<K, Rational> weights = new LinkedHashMap<>();

  public int size() {
    return weights.size();
  }

  public Rational weight(K key) {
    return weights.getOrDefault(key, Rational.ZERO);
  }

  public Combination<K> add(Rational weight, K key) {
    Rational old = weights.get(key);
    Rational sum = old == null ? weight : old.plus(weight);
    if (sum.signum() == 0) {
      weights.remove(key);
    } else {
      weights.put(key, sum);
    }
    return this;
  }

  public Combination<K> addAll(Rational scale, Combination<K> other) {
    for (Map.Entry<K, Rational> term : other.weights.entrySet()) {
      add(scale.times(term.getValue()), term.getKey());
    }
    return this;
  }
}
