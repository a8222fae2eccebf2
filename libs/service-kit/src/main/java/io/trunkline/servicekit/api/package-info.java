/** The habits of the HTTP API: JSON, errors, pages, selectors, streams and its own description. */
@NullMarked
package io.trunkline.servicekit.api;

import org.jspecify.annotations.NullMarked;
