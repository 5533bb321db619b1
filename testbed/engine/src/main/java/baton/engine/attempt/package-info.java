/** Runs one attempt of a procedure against a protocol: its statements, its access set and its commit. */
@Internal
@NullMarked
package baton.engine.attempt;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
