package org.cleave.cli;

/** The command line asks for something that cannot be done. The message is printed as it is. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }
}
