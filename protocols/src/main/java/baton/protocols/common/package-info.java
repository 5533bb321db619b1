/**
 * What protocols of different kinds share.
 */
@Internal
@NullMarked
package baton.protocols.common;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
