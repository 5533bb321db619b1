package baton.cli.sweep;

import baton.api.BadInput;
import baton.api.Option;
import baton.api.Plugin;
import baton.engine.point.Catalog;
import baton.engine.point.Nearest;
import baton.engine.point.OutputOptions;
import baton.engine.point.RunOptions;
import baton.engine.point.SimulationOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every option that some point could have. It judges a setting on its own, before the points are known. */
public final class Vocabulary {
    private static final Pattern PADDED_NUMBER = Pattern.compile("0[0-9]+[a-z]*");

    private final Catalog catalog;
    /** Several plug-ins may declare one name. */
    private final Map<String, List<Option<?>>> declared;

    public Vocabulary(Catalog catalog) {
        this.catalog = catalog;
        declared = Stream.concat(
                        Stream.of(RunOptions.ALL, SimulationOptions.ALL, OutputOptions.ALL, SweepOptions.ALL),
                        Stream.<Plugin>concat(catalog.protocols().stream(), catalog.workloads().stream())
                                .map(Plugin::options))
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Option::name, LinkedHashMap::new, Collectors.toList()));
    }

    /** Throws {@link BadInput}, with the setting's place, if no point could take it. */
    void check(Setting setting) {
        requireKnown(setting);
        List<String> problems = problems(setting);
        // Where those who declare a name disagree about what is wrong, the check of each point has the right one.
        if (problems.size() == 1) {
            boolean meantAsList = !setting.isFlag()
                    && setting.text().contains(",")
                    && !setting.text().contains(":");
            throw setting.refusal(problems.get(0) + (meantAsList ? "; a list is written [a, b]" : ""));
        }
    }

    /**
     * The values in a flag. A text that is valid whole is one value, as {@code --pin=0,2} is. Since weights such as
     * {@code a:1,b:3} hold commas, semicolons separate those.
     */
    List<Setting> list(Setting flag) {
        requireKnown(flag);
        if (SweepOptions.SINGLE.contains(flag.name()) || problems(flag).isEmpty()) {
            return List.of(flag);
        }
        String separator = flag.text().contains(";") || flag.text().contains(":") ? ";" : ",";
        List<String> texts =
                Stream.of(flag.text().split(separator, -1)).map(String::strip).toList();
        if (texts.size() > 1 && texts.stream().anyMatch(PADDED_NUMBER.asMatchPredicate())) {
            throw flag.refusal(flag.name() + " is " + flag.text()
                    + "; commas separate a list's values, so write numbers as 1000 or 0.05");
        }
        return texts.stream().map(flag::withText).toList();
    }

    /** The same, for another command that takes lists. */
    public List<String> list(String name, String text) {
        return list(Setting.flag(name, text)).stream().map(Setting::text).toList();
    }

    private void requireKnown(Setting setting) {
        String name = setting.name();
        if (!declared.containsKey(name)) {
            List<String> known = new ArrayList<>(declared.keySet());
            known.addAll(setting.isFlag() ? SweepCommand.ONLY_FLAGS : ConfigFile.TABLES);
            if (setting.isFlag()) {
                throw setting.refusal("there is no option --" + name + Nearest.hint(name, known, "--"));
            }
            throw setting.refusal(
                    SweepCommand.ONLY_FLAGS.contains(name)
                            ? name + " cannot be in a config; give it as --" + name
                            : "there is no key " + name + Nearest.hint(name, known, ""));
        }
    }

    /** What each option of this name finds wrong, without repeats; or nothing if any accepts the value. */
    private List<String> problems(Setting setting) {
        List<String> problems = new ArrayList<>();
        for (Option<?> option : declared.getOrDefault(setting.name(), List.of())) {
            try {
                parse(option, setting.text());
                return List.of();
            } catch (BadInput mistake) {
                problems.add(String.valueOf(mistake.getMessage()));
            }
        }
        return problems.stream().distinct().toList();
    }

    private void parse(Option<?> option, String text) {
        if (option.equals(RunOptions.PROTOCOL)) {
            catalog.protocol(text);
        } else if (option.equals(RunOptions.WORKLOAD)) {
            catalog.workload(text);
        } else {
            option.parse(text);
        }
    }
}
