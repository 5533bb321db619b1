package baton.engine.plugin;

import baton.api.BadInput;
import baton.api.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Refuses a protocol that synchronises, tells the time or draws random numbers other than through {@link Core}. A
 * scheduler cannot see that, so its verdicts and its figures would mean nothing. This reads the bytecode of the protocol
 * and of every class that its code uses. It catches mistakes, and is no sandbox: reflection gets past it.
 */
public final class ApiBoundary {
    /** A sweep checks the same protocols for every point. */
    private static final Set<Class<?>> PASSED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final ClassLoader loader;
    private final Set<String> seen = new HashSet<>();
    private final Set<String> judged = new HashSet<>();
    private final Deque<String> unread = new ArrayDeque<>();
    private final List<String> breaches = new ArrayList<>();

    private ApiBoundary(ClassLoader loader) {
        this.loader = loader;
    }

    /** Throws {@link BadInput} that names the first class outside the API, and what it does there. */
    public static void check(Protocol protocol) {
        Class<?> type = protocol.getClass();
        if (PASSED.contains(type)) {
            return;
        }
        ApiBoundary boundary = new ApiBoundary(type.getClassLoader());
        if (!boundary.read(type.getName().replace('.', '/'))) {
            throw new BadInput("protocol " + protocol.name() + " cannot be inspected: its class loader does not serve"
                    + " the class file of " + type.getName());
        }
        while (boundary.breaches.isEmpty() && !boundary.unread.isEmpty()) {
            boundary.read(boundary.unread.remove());
        }
        if (!boundary.breaches.isEmpty()) {
            throw new BadInput("protocol " + protocol.name() + " goes outside the API, where the scheduler cannot see"
                    + " it: " + boundary.breaches.get(0));
        }
        PASSED.add(type);
    }

    /** Returns false if there is no such class file, as for an optional dependency. */
    private boolean read(String name) {
        seen.add(name);
        try (InputStream bytes = loader.getResourceAsStream(name + ".class")) {
            if (bytes != null) {
                new ClassReader(bytes).accept(new Members(name), ClassReader.SKIP_FRAMES);
            }
            return bytes != null;
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput("class " + name.replace('/', '.') + " cannot be inspected: " + e.getMessage(), e);
        }
    }

    /** {@code member} is a name and a descriptor, or empty for the class as a whole. */
    private void use(String user, String owner, String member) {
        if (!judged.add(owner + "." + member)) {
            return;
        }
        Optional<String> remedy = Forbidden.remedy(owner, member);
        if (remedy.isPresent()) {
            String name = member.isEmpty() || member.startsWith("<") ? "" : "." + member.replaceFirst("\\(.*", "");
            breaches.add(user + " uses " + owner.replace('/', '.') + name + "; " + remedy.get());
        } else if (!Forbidden.isTrusted(owner) && seen.add(owner)) {
            unread.add(owner);
        }
    }

    private final class Members extends ClassVisitor {
        private final String type;

        Members(String name) {
            super(Opcodes.ASM9);
            type = "class " + name.replace('/', '.');
        }

        @Override
        public void visit(
                int version, int access, String name, String signature, @Nullable String parent, String[] interfaces) {
            Stream.concat(Stream.ofNullable(parent), Arrays.stream(interfaces)).forEach(owner -> use(type, owner, ""));
        }

        @Override
        public @Nullable FieldVisitor visitField(
                int access, String name, String descriptor, String signature, Object value) {
            if ((access & Opcodes.ACC_VOLATILE) != 0) {
                breaches.add(type + " has the volatile field " + name + "; " + Forbidden.USE_WORDS);
            }
            return null;
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            if ((access & Opcodes.ACC_SYNCHRONIZED) != 0) {
                breaches.add(type + " has the synchronized method " + name + "; " + Forbidden.USE_LATCHES);
            }
            if ((access & Opcodes.ACC_NATIVE) != 0) {
                breaches.add(type + " has the native method " + name + "; write it in Java");
            }
            return new Instructions(type);
        }
    }

    private final class Instructions extends MethodVisitor {
        private final String type;
        private String place;

        Instructions(String type) {
            super(Opcodes.ASM9);
            this.type = type;
            place = type;
        }

        @Override
        public void visitLineNumber(int line, Label start) {
            place = type + ", at line " + line + ",";
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.MONITORENTER) {
                breaches.add(place + " has a synchronized block; " + Forbidden.USE_LATCHES);
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            use(place, owner, name);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            use(place, owner, name + descriptor);
        }

        /** Method references. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle target) {
                    use(place, target.getOwner(), target.getName() + target.getDesc());
                }
            }
        }
    }
}
