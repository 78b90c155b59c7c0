package org.cleave.io.internal.outline;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A name at a place in a text.
 *
 * @param dummy where the dummy index that it stands for is declared; null for a name of the model
 */
public record Mention(Token token, @Nullable Token dummy) {
  public String name() {
    return token.text();
  }

  /** Returns whether two mentions stand for the same thing. Dummies must be of one file. */
  public boolean meansSameAs(Mention other) {
    return name().equals(other.name()) && Objects.equals(dummy, other.dummy);
  }
}
