/** What a Eurotherm REMIO is on any bus: its variants, its image, and which outputs may be set. */
@NullMarked
package io.trunkline.devices.remio;

import org.jspecify.annotations.NullMarked;
