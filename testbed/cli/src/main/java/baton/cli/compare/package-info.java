/** {@code compare}: a sweep over protocols at one point, read as a ranking. */
@Internal
@NullMarked
package baton.cli.compare;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
