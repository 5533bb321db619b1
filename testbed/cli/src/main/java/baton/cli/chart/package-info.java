/**
 * Charts that know nothing of results. A {@link baton.cli.chart.Figure} lays itself out as a drawing, which is written
 * as SVG or, by PDFBox, as PDF. Text is measured in a font that the jar holds, so none need be installed.
 */
@Internal
@NullMarked
package baton.cli.chart;

import baton.api.Internal;
import org.jspecify.annotations.NullMarked;
