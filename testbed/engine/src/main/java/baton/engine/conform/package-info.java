/**
 * The contract that every protocol must pass. {@link baton.engine.conform.Conformance} is public API, and works from
 * any test framework. The rest of this package is internal.
 *
 * <p>A {@code Program} is a few small transactions. A {@code Trial} runs one under a {@code Scheduler}, and the {@code
 * Oracle} judges what its transactions saw. The {@code Shrinker} cuts a failing trial down for a person to read.
 */
@NullMarked
package baton.engine.conform;

import org.jspecify.annotations.NullMarked;
