/** What a bus and its stations have been through, for any protocol. */
@NullMarked
package io.trunkline.fieldbus.health;

import org.jspecify.annotations.NullMarked;
