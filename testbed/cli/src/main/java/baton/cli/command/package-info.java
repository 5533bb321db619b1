/** What every command shares: its base class, its common flags and the exit codes. */
@Internal
@NullMarked
package baton.cli.command;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
