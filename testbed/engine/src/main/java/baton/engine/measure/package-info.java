/** Turns a point into a result. It is the only package that knows every part of the engine. */
@Internal
@NullMarked
package baton.engine.measure;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
