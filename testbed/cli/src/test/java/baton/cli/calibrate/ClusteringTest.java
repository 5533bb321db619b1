package baton.cli.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import baton.engine.point.MachineSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up hosts, whose cores are numbered at random and whose times are noisy. */
class ClusteringTest {
    @ParameterizedTest
    @CsvSource({
        "1, 1, 2, 20, 20, 20",
        "1, 1, 64, 46, 46, 46",
        "1, 2, 2, 25, 110, 110",
        "1, 16, 8, 25, 120, 120",
        "4, 1, 28, 50, 50, 120",
        "2, 8, 4, 25, 120, 230"
    })
    void itFindsTheShapeAndTheTimes(int sockets, int clusters, int cores, int near, int middle, int far) {
        int perSocket = clusters * cores;
        Clustering found = Clustering.of(
                times(
                        sockets * perSocket,
                        (a, b) -> a / perSocket != b / perSocket ? far : a / cores != b / cores ? middle : near),
                sockets);

        assertThat(shape(found)).containsExactly(sockets, clusters, cores);
        assertThat(found.even()).isTrue();
        List<Integer> expected = List.of(near, middle, far);
        for (int distance = 0; distance < expected.size(); distance++) {
            assertThat(found.machine().transfers().get(distance))
                    .isCloseTo((long) expected.get(distance), withinPercentage(12));
        }
    }

    @Test
    void aMeshWhoseTimesGrowSmoothlyIsOneCluster() {
        double[][] mesh = times(36, (a, b) -> 36 + 4 * (Math.abs(a / 6 - b / 6) + Math.abs(a % 6 - b % 6)));
        assertThat(shape(Clustering.of(mesh, 1))).containsExactly(1, 1, 36);
    }

    @Test
    void aFewWildTimesMoveNoBoundary() {
        double[][] nanos =
                times(32, (a, b) -> a == 1 && b == 0 ? 5 : a == 9 && b == 8 ? 900 : a / 8 == b / 8 ? 25 : 120);
        assertThat(shape(Clustering.of(nanos, 1))).containsExactly(1, 4, 8);
    }

    @Test
    void ofThreeBoundariesTheSharpestTwoCountEvenIfTheSystemHidesItsSockets() {
        double[][] nanos =
                times(64, (a, b) -> a / 4 == b / 4 ? 25 : a / 16 == b / 16 ? 80 : a / 32 == b / 32 ? 125 : 300);
        assertThat(shape(Clustering.of(nanos, 1))).containsExactly(2, 8, 4);
    }

    @Test
    void clustersOfDifferentSizesGetTheMeanAndAreNotEven() {
        Clustering found = Clustering.of(times(12, (a, b) -> a / 8 == b / 8 ? 25 : 120), 1);
        assertThat(shape(found)).containsExactly(1, 2, 6);
        assertThat(found.even()).isFalse();
    }

    private static List<Integer> shape(Clustering found) {
        MachineSpec machine = found.machine();
        return List.of(machine.sockets(), machine.clustersPerSocket(), machine.coresPerCluster());
    }

    /** Asks for each pair with the higher core first. */
    private static double[][] times(int cores, IntBinaryOperator between) {
        Random random = new Random(cores);
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, cores).boxed().toList());
        Collections.shuffle(numbers, random);
        double[][] nanos = new double[cores][cores];
        for (int a = 0; a < cores; a++) {
            for (int b = 0; b < a; b++) {
                double time = between.applyAsInt(a, b) * random.nextDouble(0.9, 1.1);
                nanos[numbers.get(a)][numbers.get(b)] = time;
                nanos[numbers.get(b)][numbers.get(a)] = time;
            }
        }
        return nanos;
    }
}
