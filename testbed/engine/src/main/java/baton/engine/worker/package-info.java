/** The retry loop that draws, attempts, paces and counts, and what it needs of a machine and of an observer. */
@Internal
@NullMarked
package baton.engine.worker;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
