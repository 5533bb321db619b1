package baton.engine.attempt;

import baton.engine.core.EngineCore;
import baton.engine.snapshot.CommitOrder;
import baton.engine.snapshot.OldVersions;
import baton.engine.store.Layout;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Copies one worker's deltas to their rows, and gives each commit its number at the first of them. */
final class Installer {
    private final EngineCore core;
    private final CommitOrder order;
    private final @Nullable OldVersions versions;
    private final @Nullable Recorder recorder;
    private final boolean numbered;
    private final boolean watched;
    private final Consumer<Slot> noter;
    private long number;

    Installer(
            EngineCore core,
            CommitOrder order,
            @Nullable OldVersions versions,
            @Nullable Recorder recorder,
            boolean logged,
            Consumer<Slot> noter) {
        this.noter = noter;
        this.core = core;
        this.order = order;
        this.versions = versions;
        this.recorder = recorder;
        numbered = logged || versions != null;
        watched = numbered || recorder != null;
    }

    void install(Slot slot) {
        Layout layout = slot.stored().layout();
        if (watched && !slot.isGap()) {
            beforeInstall(slot, layout);
        }
        noter.accept(slot);
        core.copyOut(layout, slot.address(), layout.data(slot.row()), slot.written());
    }

    /** Lets snapshots see the commit, and returns its number, or 0 if it has none. */
    long finish() {
        long finished = number;
        if (finished != 0) {
            number = 0;
            if (versions != null) {
                order.installed(core, finished);
            }
        }
        return finished;
    }

    private void beforeInstall(Slot slot, Layout layout) {
        if (numbered && number == 0) {
            number = order.next(core);
        }
        if (versions != null) {
            versions.save(layout, slot.row(), slot.written(), number);
        }
        if (recorder != null) {
            recorder.installing(slot);
        }
    }
}
