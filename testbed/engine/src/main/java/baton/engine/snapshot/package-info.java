/** The order of commits, and the old column values that snapshots read. */
@Internal
@NullMarked
package baton.engine.snapshot;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
