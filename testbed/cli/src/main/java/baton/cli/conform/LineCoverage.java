package baton.cli.conform;

import baton.api.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.data.SessionInfoStore;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.IRuntime;
import org.jacoco.core.runtime.LoggerRuntime;
import org.jacoco.core.runtime.RuntimeData;
import org.jspecify.annotations.Nullable;

/** Loads a protocol a second time, with JaCoCo's probes in its own package, to tell which of its lines never ran. */
final class LineCoverage extends ClassLoader implements AutoCloseable {
    /** Classes that the protocol shares with the engine, which must therefore exist only once. */
    private static final Pattern SHARED = Pattern.compile("(baton\\.(api|engine)|org\\.agrona)\\..*");

    /** These serve the help text and the reports of failures, so a run that passes has no need to call them. */
    private static final Set<String> DESCRIPTIVE = Set.of("summary", "options", "toString", "waitsFor");

    private final Class<? extends Protocol> original;
    private final IRuntime runtime = new LoggerRuntime();
    private final RuntimeData probes = new RuntimeData();
    private final Map<String, byte[]> probed = new ConcurrentHashMap<>();

    LineCoverage(Protocol protocol) throws Exception {
        super(protocol.getClass().getClassLoader());
        original = protocol.getClass();
        runtime.startup(probes);
    }

    /** The copy to run in place of the original. */
    Protocol protocol() throws ReflectiveOperationException {
        Constructor<?> constructor = loadClass(original.getName()).getDeclaredConstructor();
        constructor.setAccessible(true);
        return (Protocol) constructor.newInstance();
    }

    /** For each source file with lines that never ran, a text such as "Silo.java: 12, 40-42". */
    List<String> missed() throws IOException {
        ExecutionDataStore executed = new ExecutionDataStore();
        probes.collect(executed, new SessionInfoStore(), false);
        CoverageBuilder coverage = new CoverageBuilder();
        for (Map.Entry<String, byte[]> type : probed.entrySet()) {
            new Analyzer(executed, coverage).analyzeClass(type.getValue(), type.getKey());
        }
        Map<String, BitSet> byFile = new TreeMap<>();
        for (IClassCoverage type : coverage.getClasses()) {
            for (IMethodCoverage method : type.getMethods()) {
                if (type.getSourceFileName() != null && !DESCRIPTIVE.contains(method.getName())) {
                    IntStream.rangeClosed(method.getFirstLine(), method.getLastLine())
                            .filter(line -> type.getLine(line).getStatus() == ICounter.NOT_COVERED)
                            .forEach(line -> byFile.computeIfAbsent(type.getSourceFileName(), file -> new BitSet())
                                    .set(line));
                }
            }
        }
        List<String> missed = new ArrayList<>();
        byFile.forEach((file, lines) -> missed.add(file + ": " + ranges(lines)));
        return missed;
    }

    @Override
    public void close() {
        runtime.shutdown();
    }

    /** Whatever came with the protocol is loaded again too, since it may name the protocol's own classes. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> type = getParent().loadClass(name);
        if (!getParent().equals(type.getClassLoader()) || SHARED.matcher(name).matches()) {
            return type;
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : copy(type);
        }
    }

    /** The check of the API's boundary reads the classes without their probes. */
    @Override
    public @Nullable InputStream getResourceAsStream(String path) {
        return getParent().getResourceAsStream(path);
    }

    private Class<?> copy(Class<?> type) {
        try (InputStream in = getParent().getResourceAsStream(type.getName().replace('.', '/') + ".class")) {
            byte[] bytes = in.readAllBytes();
            if (type.getPackageName().equals(original.getPackageName())) {
                probed.put(type.getName(), bytes);
                bytes = new Instrumenter(runtime).instrument(bytes, type.getName());
            }
            return defineClass(type.getName(), bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String ranges(BitSet lines) {
        StringJoiner text = new StringJoiner(", ");
        for (int first = lines.nextSetBit(0); first >= 0; first = lines.nextSetBit(lines.nextClearBit(first))) {
            int last = lines.nextClearBit(first) - 1;
            text.add(first == last ? Integer.toString(first) : first + "-" + last);
        }
        return text.toString();
    }
}
