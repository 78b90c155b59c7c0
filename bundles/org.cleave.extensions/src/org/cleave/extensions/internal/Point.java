package org.cleave.extensions.internal;

import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.MathFunction;

/** An extension point, and the service that its contributions become. */
enum Point {
  FUNCTIONS("org.cleave.extensions.functions", MathFunction.class),
  OBJECTIVE_TYPES("org.cleave.extensions.objectiveTypes", ObjectiveType.class);

  final String id;
  final Class<?> service;

  Point(String id, Class<?> service) {
    this.id = id;
    this.service = service;
  }
}
