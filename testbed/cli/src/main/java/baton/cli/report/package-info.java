/** The report. Results are grouped into experiments, whose figures are described once for the page and the files. */
@Internal
@NullMarked
package baton.cli.report;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
