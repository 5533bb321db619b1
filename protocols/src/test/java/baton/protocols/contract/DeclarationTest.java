package baton.protocols.contract;

import static baton.engine.stepping.Field.A;
import static baton.engine.stepping.SmallTables.X;
import static baton.engine.stepping.SmallTables.item;
import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Attempt;
import baton.protocols.script.Script;
import baton.protocols.script.Session;
import baton.protocols.silo.Silo;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a workload says of its transaction. */
class DeclarationTest {
    static Stream<Consumer<Session>> breaches() {
        return Stream.of(
                session -> session.write(X, A, 1),
                session -> session.readForUpdate(X, A),
                session -> session.insert(item(15), 1),
                session -> session.delete(X),
                session -> session.scanForUpdate(0, 20, A));
    }

    @ParameterizedTest
    @MethodSource("breaches")
    void aBrokenPromiseToOnlyReadIsAFaultAndChangesNothing(Consumer<Session> breach) {
        try (Script script = Script.of(new Silo()).row(X, 5).start()) {
            Session session = script.begin(0, true);
            breach.accept(session);

            assertThat(session.isFaulted()).isTrue();
            assertThat(script.committed(X, A)).isEqualTo(5);
        }
    }

    @Test
    void theProtocolSeesTheDeclaration() {
        try (Script script = Script.of(new Silo()).start()) {
            assertThat(script.begin(7, true).attempt())
                    .returns(7, Attempt::priority)
                    .returns(true, Attempt::isReadOnly)
                    .returns("scripted", Attempt::typeName);
        }
    }
}
