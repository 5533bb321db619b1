package baton.engine.conform;

/**
 * A stretch of a schedule: one worker runs until it reaches a place.
 *
 * @param roused whether the worker slept, and looks at its condition without having been woken
 */
record Stretch(int worker, boolean roused, Place until) {
    Stretch endingAt(Place place) {
        return new Stretch(worker, roused, place);
    }
}
