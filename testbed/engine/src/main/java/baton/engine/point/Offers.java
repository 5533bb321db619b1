package baton.engine.point;

import baton.api.BadInput;
import baton.api.Isolation;
import baton.api.Names;
import baton.api.Option;
import baton.api.Protocol;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Refuses a level or an option that a protocol does not offer, in the same words wherever it is started. */
public final class Offers {
    private Offers() {}

    /** Throws {@link BadInput} unless the protocol offers the level. */
    public static void requireLevel(Protocol protocol, Isolation level) {
        if (!protocol.isolationLevels().contains(level)) {
            throw new BadInput("protocol " + protocol.name() + " does not offer isolation " + Names.of(level)
                    + "; it offers " + names(protocol.isolationLevels()));
        }
    }

    /** Throws {@link BadInput} unless the protocol has the option, and the option takes the value. */
    public static void requireOption(Protocol protocol, String name, String value) {
        Map<String, Option<?>> declared = new LinkedHashMap<>();
        declared.put(Protocol.STARVATION_GUARD.name(), Protocol.STARVATION_GUARD);
        protocol.options().forEach(option -> declared.put(option.name(), option));
        Option<?> option = declared.get(name);
        if (option == null) {
            throw new BadInput("protocol " + protocol.name() + " has no option --" + name + "; it has --"
                    + String.join(", --", declared.keySet()));
        }
        option.parse(value);
    }

    /** The levels as users type them, the strongest first. */
    public static String names(Collection<Isolation> levels) {
        return levels.stream().sorted().map(Names::of).collect(Collectors.joining(", "));
    }
}
