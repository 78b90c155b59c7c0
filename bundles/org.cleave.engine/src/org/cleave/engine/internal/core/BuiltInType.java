package org.cleave.engine.internal.core;

import org.cleave.engine.spi.ObjectiveType;

/**
 * An objective type that the engine may try beside another of its kind, and replace by that one
 * while it searches. Its bounders also give advice on regions that can still be split. Contributed
 * types have promised neither.
 */
public interface BuiltInType extends ObjectiveType {}
