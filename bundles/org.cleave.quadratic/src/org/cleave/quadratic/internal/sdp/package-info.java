/** The semidefinite relaxation of a unit problem, and the bounds that its multipliers prove. */
@NullMarked
package org.cleave.quadratic.internal.sdp;

import org.jspecify.annotations.NullMarked;
