/** The life of a bus, whatever its protocol: connecting, reconnecting, and turning readings into facts. */
@NullMarked
package io.trunkline.edge.bus;

import org.jspecify.annotations.NullMarked;
