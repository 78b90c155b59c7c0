package org.cleave.cli;

import java.util.List;
import org.cleave.engine.Result;
import org.cleave.model.Constraint;

/** A result with its model's constraints, and the optional parts that the user asked to see. */
record Answer(
    Result result, List<Constraint> constraints, boolean withDuals, boolean withSolutions) {}
