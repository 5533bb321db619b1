package baton.engine.plugin;

import baton.api.Encodings;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Workload;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles one {@code .java} file in memory, against Baton's own class path. */
final class SourceFile {
    private static final long LARGEST = 4 << 20;
    private static final String MOST_ERRORS = "10";

    private SourceFile() {}

    /** Its named, concrete classes that are protocols or workloads. */
    static List<Class<? extends Plugin>> classes(Path file) {
        Map<String, byte[]> compiled = compile(file);
        ClassLoader loader = new CompiledClasses(compiled);
        List<Class<? extends Plugin>> classes = new ArrayList<>();
        for (String name : compiled.keySet()) {
            try {
                Class<?> type = Class.forName(name, false, loader);
                if (isPlugin(type)) {
                    classes.add(type.asSubclass(Plugin.class));
                }
            } catch (ClassNotFoundException | LinkageError e) {
                throw Plugins.refusal(file, "cannot be loaded: " + e.getMessage());
            }
        }
        if (classes.isEmpty()) {
            throw Plugins.refusal(
                    file,
                    "has no class that implements " + Protocol.class.getName() + " or " + Workload.class.getName());
        }
        return classes;
    }

    private static boolean isPlugin(Class<?> type) {
        return (Protocol.class.isAssignableFrom(type) || Workload.class.isAssignableFrom(type))
                && !Modifier.isAbstract(type.getModifiers())
                && type.getCanonicalName() != null;
    }

    private static Map<String, byte[]> compile(Path file) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw Plugins.refusal(file, "must be compiled, but this Java has no compiler; use a JDK, or give a jar");
        }
        List<String> options = List.of(
                "-classpath",
                System.getProperty("java.class.path"),
                "-proc:none",
                "-implicit:none",
                "-g",
                "-nowarn",
                "-Xmaxerrs",
                MOST_ERRORS);
        StringWriter messages = new StringWriter();
        try (ClassFiles output =
                new ClassFiles(compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8))) {
            if (!compiler.getTask(messages, output, null, options, null, List.of(read(file)))
                    .call()) {
                throw Plugins.refusal(
                        file, "does not compile:\n" + messages.toString().strip());
            }
            return output.byName();
        } catch (IOException e) {
            throw Plugins.refusal(file, "cannot be read: " + e.getMessage());
        }
    }

    private static JavaFileObject read(Path file) throws IOException {
        if (Files.size(file) > LARGEST) {
            throw Plugins.refusal(file, "is larger than 4 MiB; build it as a jar");
        }
        byte[] bytes = Files.readAllBytes(file);
        // javac takes a byte-order mark for an illegal character.
        String text = new String(bytes, Encodings.of(bytes)).replaceFirst("^\\x{FEFF}", "");
        return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public String getName() {
                return file.toString();
            }

            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }

            /** As with {@code java File.java}, the file need not be named after its public class. */
            @Override
            public boolean isNameCompatible(String simpleName, JavaFileObject.Kind expected) {
                return expected == JavaFileObject.Kind.SOURCE && !simpleName.endsWith("-info");
            }
        };
    }
}
