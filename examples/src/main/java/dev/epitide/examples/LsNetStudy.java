package dev.epitide.examples;

import dev.epitide.core.Flat;
import dev.epitide.core.Frequency;
import dev.epitide.core.Milestones;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.hybrid.LsNet;
import dev.epitide.metrics.Scores;
import java.util.List;
import java.util.Locale;

/** Gan, Wu and Wang 2021: LS-Net for three provinces. Every figure is held out. */
final class LsNetStudy {
    private static final String STUDY = "ls-net";

    private record Province(String name, double population, int publishedPeak, int publishedSeirPeak) {}

    private static final List<Province> PROVINCES = List.of(
            new Province("Yunnan", 48_583_000, 153, 24_448_349),
            new Province("Shanghai", 28_241_400, 263, 12_220_887),
            new Province("Shaanxi", 38_762_100, 239, 19_484_749));

    private LsNetStudy() {}

    static void run(Findings findings) {
        for (Province province : PROVINCES) {
            String name = province.name();
            String label = name.toLowerCase(Locale.ROOT);
            Panel all = findings.read("china-2020-lsnet.csv")
                    .severalSeries()
                    .only(name)
                    .population(province.population())
                    .toPanel();
            for (int windows = 10; windows <= 40; windows += 10) {
                Panel known = all.until(all.start().plusDays(windows + 2L));
                int horizon = Frequency.DAILY.between(known.end(), all.end());
                TimeSeries ours = LsNet.defaults()
                        .withOrigins(0)
                        .fit(known)
                        .forecast(horizon)
                        .at(name)
                        .median();
                if (windows == 10) {
                    findings.add(
                            STUDY,
                            label + "-peak",
                            province.publishedPeak(),
                            Milestones.of(ours).peakSize());
                    findings.add(
                            STUDY,
                            label + "-peak-observed",
                            Findings.NONE,
                            Milestones.of(all.at(name).target()).peakSize());
                    findings.add(
                            STUDY,
                            label + "-peak-constant-rates",
                            province.publishedSeirPeak(),
                            Milestones.of(LsNet.constantRateComparison(known.at(name), horizon))
                                    .peakSize());
                }
                double[] observed = Findings.on(ours, all.at(name).target());
                findings.add(
                        STUDY,
                        label + "-held-out-mae-" + windows + "-windows",
                        Findings.NONE,
                        Scores.mae(observed, ours.values()));
                findings.add(
                        STUDY,
                        label + "-held-out-mae-" + windows + "-windows-flat",
                        Findings.NONE,
                        Scores.mae(
                                observed,
                                Flat.defaults()
                                        .fit(known)
                                        .forecast(horizon)
                                        .at(name)
                                        .median()
                                        .values()));
            }
        }
    }
}
