/** Bearer tokens: made, looked up and revoked, and never stored. */
@NullMarked
package io.trunkline.twin.tokens;

import org.jspecify.annotations.NullMarked;
