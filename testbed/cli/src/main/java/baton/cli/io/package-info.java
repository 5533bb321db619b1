/** Files that commands read and write, their line of progress, and programs that they start. */
@Internal
@NullMarked
package baton.cli.io;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
