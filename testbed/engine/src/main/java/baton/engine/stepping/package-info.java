/** Cores that a scheduler stops before each shared-memory primitive, and the small tables that they run on. */
@Internal
@NullMarked
package baton.engine.stepping;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
