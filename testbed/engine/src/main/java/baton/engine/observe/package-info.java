/** What watches the attempts of a run: the log, the history, and a sample of accesses. */
@Internal
@NullMarked
package baton.engine.observe;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
