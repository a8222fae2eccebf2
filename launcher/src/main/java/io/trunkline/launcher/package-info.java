/** The trunkline command. */
@NullMarked
package io.trunkline.launcher;

import org.jspecify.annotations.NullMarked;
