/** Who is asking, and whether their role allows it. */
@NullMarked
package io.trunkline.servicekit.access;

import org.jspecify.annotations.NullMarked;
