/** What all services do alike. */
@NullMarked
package io.trunkline.servicekit;

import org.jspecify.annotations.NullMarked;
