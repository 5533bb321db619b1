/** Replays what others measured on many cores, and sets the simulation beside it. */
@Internal
@NullMarked
package baton.cli.curves;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
