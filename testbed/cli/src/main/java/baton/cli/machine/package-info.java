/** The files that describe simulated machines. */
@Internal
@NullMarked
package baton.cli.machine;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
