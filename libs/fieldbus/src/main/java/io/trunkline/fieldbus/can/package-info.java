/** The forms in which adapters, servers and logs write CAN frames, with no I/O. */
@NullMarked
package io.trunkline.fieldbus.can;

import org.jspecify.annotations.NullMarked;
