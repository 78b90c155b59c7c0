/** Tests that work a running workbench as a user would. */
@NullMarked
package org.cleave.ui.tests;

import org.jspecify.annotations.NullMarked;
