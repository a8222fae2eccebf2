/** Each device's twin: how events change it, how it is stored, and how it is served. */
@NullMarked
package io.trunkline.twin.twins;

import org.jspecify.annotations.NullMarked;
