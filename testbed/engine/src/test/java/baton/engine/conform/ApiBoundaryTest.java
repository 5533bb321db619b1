package baton.engine.conform;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import baton.api.BadInput;
import baton.api.Protocol;
import baton.engine.plugin.ApiBoundary;
import baton.engine.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiBoundaryTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                volatile int flag; | has the volatile field flag
                synchronized void f() {} | has the synchronized method f
                void f() { synchronized (this) {} } | at line 5, has a synchronized block
                void f() { notifyAll(); } | notifyAll; use Core.latch
                Object o = new java.util.concurrent.atomic.AtomicLong(); | uses java.util.concurrent.atomic.AtomicLong
                static Object o = new java.util.concurrent.locks.ReentrantLock(); | ReentrantLock; use Core.latch
                void f() { java.lang.invoke.VarHandle.fullFence(); } | uses java.lang.invoke.VarHandle.fullFence
                long f() { return org.agrona.UnsafeApi.getLong(0); } | uses org.agrona.UnsafeApi.getLong
                void f() { Thread.onSpinWait(); } | uses java.lang.Thread.onSpinWait
                Object o = new ThreadLocal<Long>(); | uses java.lang.ThreadLocal
                java.util.function.LongSupplier clock = System::nanoTime; | nanoTime; use Core.now
                Object o = java.time.Instant.now(); | Instant.now; use Core.now
                Object o = new java.util.Random(); | java.util.Random; use Core.random
                Object o = baton.engine.stepping.SmallTables.X; | may use baton.api alone
                """)
    void aClassThatTheProtocolUsesIsNamedWithWhatItDoes(String member, String complaint) throws IOException {
        Protocol protocol = protocolUsing(member);

        assertThatThrownBy(() -> Conformance.of(protocol).run())
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("protocol probe", "class Used", complaint);
    }

    @Test
    void collectionsSeededRandomnessAndClassesThatItDoesNotUseAreAllowed() throws IOException {
        Protocol protocol = protocolUsing("Object[] all = {new java.util.Random(1), new java.util.TreeSet<Long>(),"
                + " new org.agrona.collections.LongArrayList(), java.util.concurrent.TimeUnit.SECONDS.toNanos(1)};");

        assertThatCode(() -> ApiBoundary.check(protocol)).doesNotThrowAnyException();
    }

    private Protocol protocolUsing(String member) throws IOException {
        Path file = Files.writeString(directory.resolve("Probe.java"), """
                public class Probe implements baton.api.Protocol {
                    public String name() { return "probe"; } public int rowWords() { return 0; }
                    public Executors start(Setup setup) { new Between(); return null; } }
                class Between extends Used {} class Unused { volatile int flag; }
                class Used { %s }
                """.formatted(member));
        return Plugins.load(List.of(file)).protocol("probe");
    }
}
