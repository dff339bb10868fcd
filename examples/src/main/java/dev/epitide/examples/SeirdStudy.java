package dev.epitide.examples;

import dev.epitide.compartmental.CompartmentalFit;
import dev.epitide.compartmental.Presets;
import dev.epitide.core.Flat;
import dev.epitide.core.Milestones;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.metrics.Scores;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** Wang, Tan and Li 2020: SEIRD with susceptible loss, for Hubei and South Korea. */
final class SeirdStudy {
    private static final String STUDY = "seird";

    private SeirdStudy() {}

    static void run(Findings findings) {
        CompartmentalFit hubei =
                fit(findings, "hubei", "Hubei", 59_170_000, "2020-01-19", "2020-02-19", 50_000, "2020-02-21");
        Map<String, Object> published = Map.of("beta", 0.448, "sigma", 0.045, "gamma", 0.015, "mu", 0.0039);
        for (String parameter : List.of("beta", "sigma", "gamma", "mu", "R0")) {
            findings.add(
                    STUDY,
                    "hubei-" + parameter,
                    published.getOrDefault(parameter, Findings.NONE),
                    hubei.estimate(parameter).value());
        }
        findings.add(
                STUDY,
                "hubei-shielded-per-day",
                2_289_000,
                hubei.estimate("shielding").value() * 59_170_000);
        Milestones milestones = hubei.milestones(1_000);
        findings.add(
                STUDY,
                "hubei-below-10000",
                Findings.NONE,
                milestones.fallsBelow(10_000).map(LocalDate::toString).orElse("never"));
        findings.add(
                STUDY,
                "hubei-end-date",
                Findings.NONE,
                milestones.endDate().map(LocalDate::toString).orElse("never"));
        TimeSeries deaths = hubei.trajectory(1_000).level("D");
        findings.add(STUDY, "hubei-total-deaths", 6_471, deaths.value(deaths.end()));
        fit(findings, "korea", "South Korea", 51_700_000, "2020-02-18", "2020-03-04", Findings.NONE, "2020-03-07");
    }

    private static CompartmentalFit fit(
            Findings findings,
            String label,
            String place,
            double population,
            String from,
            String until,
            Object peak,
            String peakDate) {
        Panel all = findings.read("china-2020.csv")
                .severalSeries()
                .only(place)
                .population(population)
                .toPanel();
        Panel known = all.from(LocalDate.parse(from)).until(LocalDate.parse(until));
        CompartmentalFit fit = Presets.seird().fit(known).at(place);
        Milestones ours = fit.milestones(365);
        Milestones observed = Milestones.of(all.at(place).target());
        findings.add(STUDY, label + "-loss", Findings.NONE, fit.loss());
        findings.add(STUDY, label + "-peak", peak, ours.peakSize());
        findings.add(STUDY, label + "-peak-observed", Findings.NONE, observed.peakSize());
        findings.add(STUDY, label + "-peak-date", peakDate, ours.peakDate());
        findings.add(STUDY, label + "-peak-date-observed", Findings.NONE, observed.peakDate());
        TimeSeries ahead = fit.forecast(14).median();
        double[] actual = Findings.on(ahead, all.at(place).target());
        findings.add(STUDY, label + "-held-out-mae-14-days", Findings.NONE, Scores.mae(actual, ahead.values()));
        findings.add(
                STUDY,
                label + "-held-out-mae-14-days-flat",
                Findings.NONE,
                Scores.mae(
                        actual,
                        Flat.defaults()
                                .fit(known)
                                .forecast(14)
                                .at(place)
                                .median()
                                .values()));
        return fit;
    }
}
