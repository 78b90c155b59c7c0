/** Tests of the services and extension points in a live Equinox. */
@NullMarked
package org.cleave.core.tests;

import org.jspecify.annotations.NullMarked;
