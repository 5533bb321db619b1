/** What the engine asks of the core that a worker runs on. */
@Internal
@NullMarked
package baton.engine.core;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
