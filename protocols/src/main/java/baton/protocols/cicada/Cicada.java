package baton.protocols.cicada;

import baton.api.Protocol;

/** The {@code cicada} protocol. */
public final class Cicada implements Protocol {

    @Override
    public String name() {
        return "cicada";
    }

    @Override
    public String summary() {
        return "Multi-version and optimistic: each attempt has its timestamp from the start";
    }

    @Override
    public int rowWords() {
        return VersionChains.ROW_WORDS;
    }

    @Override
    public boolean keepsVersions() {
        return true;
    }

    @Override
    public Executors start(Setup setup) {
        Clock.Shared clocks = Clock.Shared.create(setup);
        RecentTypes types = new RecentTypes(setup.workers());
        return attempt -> new CicadaExecutor(attempt, clocks, types);
    }
}
