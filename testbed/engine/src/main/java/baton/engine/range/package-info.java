/** Keys that have no row: the gaps that scans pass, and the absent rows that are added and reclaimed. */
@Internal
@NullMarked
package baton.engine.range;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
