package org.cleave.io.internal.nl;

import org.cleave.io.internal.common.Fault;

/** The fields of an .nl file, which has the same records in its text and binary forms. */
interface NlInput {
  /** Returns whether no record is left. */
  boolean atEnd();

  /** Starts a record that has no key. */
  void record();

  /** Starts a record, and returns the character that it begins with. */
  char key();

  int integer();

  /** Reads the two-byte integer of an "s" record. */
  int shortInteger();

  /** Reads a number that is not NaN. */
  double real();

  /** Reads a number that is only advice, and so may be NaN. */
  double advice();

  String name();

  /** Returns the place between two records, to come back to. */
  int position();

  void seek(int position);

  /** Returns a fault in the current record. */
  Fault fault(String reason);

  Fault cutShort(String missing);

  /** Reads an integer from 0 to count − 1. */
  default int index(int count, String what) {
    int index = integer();
    if (index < 0 || index >= count) {
      throw fault("there is no " + what + " " + index + "; the header allows for " + count);
    }
    return index;
  }

  /** Reads a number of records, each of which takes at least a byte of the file. */
  default int count() {
    int count = integer();
    if (count < 0) {
      throw fault("a count cannot be " + count);
    }
    if (count > size()) {
      throw cutShort("the " + count + " records that it announces");
    }
    return count;
  }

  /** Returns the length of the file. */
  int size();
}
