package org.cleave.model;

/** The direction in which an objective is better. */
public enum Sense {
  /** Smaller is better. */
  MINIMIZE,
  /** Larger is better. */
  MAXIMIZE
}
