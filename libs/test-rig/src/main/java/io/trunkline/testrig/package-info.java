/** What tests and benchmarks stand on: programs that others wrote, pty pairs, an API client and a clock. */
@NullMarked
package io.trunkline.testrig;

import org.jspecify.annotations.NullMarked;
