package baton.cli;

import static org.assertj.core.api.Assertions.assertThat;

import baton.api.Client;
import baton.api.Executor;
import baton.api.Internal;
import baton.api.Plugin;
import baton.api.Protocol;
import baton.api.Scenario;
import baton.api.Workload;
import baton.engine.conform.Conformance;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Code that was written against a release still compiles and links. */
class ReleasedApiTest {
    /** The engine alone implements the API's other interfaces, so those may gain abstract methods. */
    private static final List<Class<?>> IMPLEMENTED_BY_PLUGINS = List.of(
            Plugin.class,
            Protocol.class,
            Protocol.Executors.class,
            Executor.class,
            Workload.class,
            Scenario.class,
            Scenario.Registers.class,
            Client.class);

    private static final List<Class<?>> ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("baton").stream()
                    .<Class<?>>map(JavaClass::reflect)
                    .toList();

    private static final List<Class<?>> API =
            ALL.stream().filter(ReleasedApiTest::isApi).toList();

    @Test
    void everyOtherPackageSaysThatItIsInternal() {
        assertThat(ALL.stream()
                        .map(Class::getPackage)
                        .filter(each -> !isInternal(each))
                        .map(Package::getName)
                        .distinct())
                .containsExactlyInAnyOrder("baton.api", "baton.engine.conform");
    }

    @Test
    void theEngineOffersOnlyTheContract() {
        assertThat(API.stream().filter(type -> !type.getPackageName().equals("baton.api")))
                .containsExactlyInAnyOrder(Conformance.class, Conformance.Report.class);
    }

    @Test
    void noSignatureNamesAnInternalType() {
        String[] internal =
                ALL.stream().filter(type -> !isApi(type)).map(Class::getName).toArray(String[]::new);

        assertThat(signatures())
                .allSatisfy(line -> assertThat(line.split("[^\\w.$]+")).doesNotContain(internal));
    }

    @Test
    void everyReleasedSignatureRemains() throws IOException {
        List<String> current = signatures();

        assertThat(Released.list("api.txt", current))
                .isNotEmpty()
                .filteredOn(line -> !current.contains(line))
                .as("released signatures that are gone or changed")
                .isEmpty();
    }

    @Test
    void aPluginNeedsNoMethodThatItDidNotNeedBefore() throws IOException {
        List<String> required = IMPLEMENTED_BY_PLUGINS.stream()
                .flatMap(type -> Stream.of(type.getMethods(), type.getDeclaredMethods())
                        .flatMap(Stream::of)
                        .filter(method -> Modifier.isAbstract(method.getModifiers()))
                        .map(method -> type.getName() + ": " + describe(method)))
                .distinct()
                .toList();

        // A release may list a new type, but no more methods for one that it has listed.
        String listed = Files.readString(Released.DIRECTORY.resolve("abstract.txt"));
        List<String> ofNewTypes = required.stream()
                .filter(line -> !listed.contains(line.substring(0, line.indexOf(' '))))
                .toList();

        assertThat(required)
                .as("abstract methods; give a new one a default")
                .isNotEmpty()
                .isSubsetOf(Released.list("abstract.txt", ofNewTypes));
    }

    private static List<String> signatures() {
        List<String> lines = new ArrayList<>();
        for (Class<?> type : API) {
            Stream<String> supertypes = Stream.concat(
                            Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                    .filter(parent -> parent != null && parent != Object.class)
                    .map(Type::getTypeName)
                    .map(parent -> "is a " + parent);
            Stream.of(
                            Stream.of(type.toGenericString()),
                            supertypes,
                            offered(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                            offered(type.getDeclaredFields()).map(ReleasedApiTest::describe),
                            offered(type.getDeclaredMethods()).map(ReleasedApiTest::describe))
                    .flatMap(each -> each)
                    .forEach(line -> lines.add(type.getName() + ": " + line));
        }
        return lines;
    }

    /** A caller does not care whether a method has a body. */
    private static String describe(Method method) {
        return method.toGenericString()
                .replaceAll("\\b(abstract|default|synchronized) ", "")
                .replace(method.getDeclaringClass().getName() + "." + method.getName() + "(", method.getName() + "(");
    }

    /** The compiler copies a constant's value into the code that uses it. */
    private static String describe(Field field) {
        String declaration = Modifier.toString(field.getModifiers()) + " "
                + field.getGenericType().getTypeName() + " " + field.getName();
        try {
            boolean constant =
                    Modifier.isStatic(field.getModifiers()) && field.getType().isPrimitive();
            return constant ? declaration + " = " + field.get(null) : declaration;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static <M extends Member & AnnotatedElement> Stream<M> offered(M[] members) {
        return Stream.of(members)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic() && !isInternal(member));
    }

    private static boolean isApi(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers())
                && !isInternal(type)
                && (outer == null ? !isInternal(type.getPackage()) : isApi(outer));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isInternal(AnnotatedElement element) {
        return element.isAnnotationPresent(Internal.class);
    }
}
