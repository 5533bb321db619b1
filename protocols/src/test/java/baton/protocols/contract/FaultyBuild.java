package baton.protocols.contract;

import baton.api.Isolation;
import baton.api.Protocol;
import baton.engine.conform.Conformance;
import baton.engine.plugin.ClassFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Loads the protocols afresh, and the engine if need be, with a {@link Fault} compiled into them in memory. */
final class FaultyBuild extends ClassLoader {
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    private static final JavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);

    private final ClassFiles patched = new ClassFiles(FILES);
    private final boolean reloadsEngine;

    FaultyBuild(Fault fault) throws IOException {
        super(FaultyBuild.class.getClassLoader());
        reloadsEngine = fault.edits().stream().anyMatch(Fault.Edit::isInEngine);
        Map<Path, String> sources = new HashMap<>();
        for (Fault.Edit edit : fault.edits()) {
            sources.put(edit.file(), edit.applyTo(sources.getOrDefault(edit.file(), Files.readString(edit.file()))));
        }
        compile(sources);
    }

    /** Runs the contract on one of this build's protocols, and returns the report. */
    String conform(String name, Isolation level, long seed, long schedules) throws ReflectiveOperationException {
        Protocol protocol = ServiceLoader.load(Protocol.class, this).stream()
                .map(ServiceLoader.Provider::get)
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        Class<?> type = loadClass(Conformance.class.getName());
        Object contract = type.getMethod("of", Protocol.class).invoke(null, protocol);
        type.getMethod("isolation", Isolation.class).invoke(contract, level);
        type.getMethod("seed", long.class).invoke(contract, seed);
        type.getMethod("schedules", long.class).invoke(contract, schedules);
        return type.getMethod("run").invoke(contract).toString();
    }

    /** A patched class shares a loader with the rest of its package, or it could not reach them. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("baton.protocols.") && !(reloadsEngine && name.startsWith("baton.engine."))) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            byte[] bytes = patched.byName().containsKey(name) ? patched.byName().get(name) : original(name);
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    private byte[] original(String name) throws ClassNotFoundException {
        try (InputStream bytes = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (bytes == null) {
                throw new ClassNotFoundException(name);
            }
            return bytes.readAllBytes();
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private void compile(Map<Path, String> sources) {
        List<JavaFileObject> units = new ArrayList<>();
        sources.forEach((file, text) -> units.add(new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        }));
        List<String> options = List.of("-classpath", System.getProperty("java.class.path"), "-proc:none", "-g");
        StringWriter messages = new StringWriter();
        if (!COMPILER.getTask(messages, patched, null, options, null, units).call()) {
            throw new IllegalStateException("the seeded fault no longer compiles:\n" + messages);
        }
    }
}
