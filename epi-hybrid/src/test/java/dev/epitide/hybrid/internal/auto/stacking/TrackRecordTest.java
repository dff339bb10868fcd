package dev.epitide.hybrid.internal.auto.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackRecordTest {
    private static final double[] SCORES = Arrays.stream(Distribution.hubLevels())
            .map(Quantiles::ofStandardNormal)
            .toArray();

    private static EnsembleMember.OfSeries normal(double median, double deviation) {
        return (origins, steps, levels) -> Collections.nCopies(
                origins.length,
                Arrays.stream(steps)
                        .mapToObj(step -> DoubleArrays.fill(SCORES.length, q -> median + deviation * SCORES[q]))
                        .toArray(double[][]::new));
    }

    /** Returns a member's feature on so many weeks whose logarithms are normal, with the mean 7 and the deviation 0.3. */
    private static double feature(int weeks, int member, String name) {
        SeededRandom random = new SeededRandom(1);
        TrainingHistory history = new TrainingHistory(
                List.of(Location.of(
                        "A",
                        TimeSeries.weekly(
                                LocalDate.of(2015, 1, 3),
                                DoubleArrays.fill(weeks, t -> Math.rint(Math.exp(7 + 0.3 * random.normal())))))),
                List.of());
        TrackRecord record = new TrackRecord(
                history,
                0,
                List.of(MemberRole.ETS, MemberRole.HHH4, MemberRole.PRETRAINED, MemberRole.FLAT),
                List.of(normal(7, 0.3), normal(7, 0.1), normal(8, 0.3), normal(7, 0.3)));
        return record.features(member, TrackRecord.pooled(List.of(record))).apply(1)[TrackRecord.NAMES.indexOf(name)];
    }

    @Test
    void theRightMemberHasTheMostSkillAndOneThatIsTooSureIsSurprised() {
        assertThat(feature(300, 0, "own skill")).isPositive();
        assertThat(feature(300, 2, "own skill")).isLessThan(-1);
        assertThat(feature(300, 0, "own surprise")).isCloseTo(0, within(0.15));
        assertThat(feature(300, 1, "own surprise")).isCloseTo(Math.log(3), within(0.15));
    }

    @Test
    void aShortRecordIsShrunkAndAnUntriedMemberHasNone() {
        assertThat(feature(7, 2, "own skill")).isBetween(0.6 * feature(300, 2, "own skill"), 0.0);
        assertThat(feature(300, 3, "own skill")).isZero();
    }
}
