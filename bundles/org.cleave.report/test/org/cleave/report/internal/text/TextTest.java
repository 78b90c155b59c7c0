package org.cleave.report.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Numbers for people to read. */
class TextTest {
  @Test
  void numbersAreShortAndKeepTheirSize() {
    assertEquals("-17", Numbers.value(-17.000000001));
    assertEquals("0", Numbers.value(-0.0));
    assertEquals("1.5e-7", Numbers.value(1.5e-7));
    assertEquals("1.2345679e10", Numbers.value(12_345_678_901.0));
    assertEquals("0.0099%", Numbers.gap(9.9e-5));
    assertEquals(Numbers.ABSENT, Numbers.value(Double.NaN));
    assertEquals("1:01:05", Numbers.time(3665));
  }
}
