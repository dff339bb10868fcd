package dev.epitide.examples;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.compartmental.Presets;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.metrics.Scores;
import dev.epitide.neural.NeuralForecaster;
import dev.epitide.pointprocess.GrowthCoefficient;
import dev.epitide.pointprocess.Pinto;
import dev.epitide.pointprocess.ReinforcedPoisson;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Liu and others: tables 1 and 3 to 6, as MAPE in percent of held-out running totals, or in table 6 of the mean growth
 * coefficient. Only the rows that say "hindsight" were chosen by looking at the days they forecast.
 */
final class PoissonStudy {
    /** The boundaries are the first day of each of three phases, then the day after the last; the rates are table 2's. */
    private record Region(
            String name, double population, List<String> boundaries, List<Double> growth, List<Double> rates) {
        LocalDate boundary(int index) {
            return LocalDate.parse("2020-" + boundaries.get(index));
        }

        String label() {
            return name.toLowerCase(Locale.ROOT).replace(' ', '-');
        }
    }

    private static final List<Region> REGIONS = List.of(
            new Region(
                    "China",
                    1.4e9,
                    List.of("01-20", "02-04", "02-17", "03-16"),
                    List.of(1.34158, 0.97963, 0.83052),
                    List.of(0.81285, 0.11046, 0.1266, 0.00892, 0.07756, 2.5e-4)),
            new Region(
                    "China without Hubei",
                    1.34e9,
                    List.of("01-20", "01-30", "02-11", "03-16"),
                    List.of(1.34509, 0.94992, 0.86696),
                    List.of(0.79674, 0.10282, 0.1248, 0.00695, 0.06972, 2.3e-4)),
            new Region(
                    "Hubei without Wuhan",
                    4.8e7,
                    List.of("01-20", "02-05", "02-14", "03-05"),
                    List.of(1.67877, 0.95395, 0.77262),
                    List.of(0.83726, 0.12031, 0.1302, 0.01923, 0.06893, 2.6e-4)),
            new Region(
                    "Wuhan",
                    1.1e7,
                    List.of("01-20", "02-05", "02-25", "03-16"),
                    List.of(1.57791, 0.98185, 0.80278),
                    List.of(0.86834, 0.13266, 0.1259, 0.33029, 0.11624, 1.8e-5)));
    private static final List<String> RATES = List.of("symptomatic", "deltaI", "deltaQ", "gammaI", "gammaH", "alpha");
    private static final List<String> PHASES = List.of("early", "middle", "late");
    private static final List<String> MODELS = List.of("rpp", "pinto", "tcn", "seir-quarantine", "flat");
    private static final String PLAIN = "rpp-maximum-likelihood";
    private static final String PLAIN_PINTO = "pinto-plain";

    /** By model and table, in the order of the regions or phases. */
    private static final Map<String, List<Object>> PUBLISHED = Map.ofEntries(
            Map.entry("rpp 3", List.of(1.86, 3.62, 3.54, 6.82, 3.96)),
            Map.entry("rpp 4", List.of(2.10, 1.61, 2.90, 3.46, 2.52)),
            Map.entry("rpp 5", List.of(13.17, 4.65, 0.62)),
            Map.entry("rpp 6", List.of(6.99, 8.83)),
            Map.entry("pinto 3", List.of(8.44, 20.72, 22.08, 17.84, 17.27)),
            Map.entry("pinto 4", List.of(9.22, 4.09, 5.52, 3.13, 5.49)),
            Map.entry("pinto 5", List.of(29.23, 23.58, 1.09)),
            Map.entry("pinto 6", List.of(21.22, 10.76)),
            Map.entry("tcn 3", List.of(2.85, 4.27, 8.25, 8.22, 5.90)),
            Map.entry("tcn 4", List.of(4.16, 1.95, 8.70, 12.87, 6.92)),
            Map.entry("tcn 5", List.of(18.46, 9.69, 1.77)),
            Map.entry("tcn 6", List.of(7.78, 28.52)),
            Map.entry("seir-quarantine 3", List.of(108.52, 46.73, 53.79, 20.40, 57.36)),
            Map.entry("seir-quarantine 4", List.of("over 1000", 474.77, 256.27, 90.33)),
            Map.entry("seir-quarantine 5", List.of(12.59)));

    private final Findings findings;
    private final Panel totals;

    private PoissonStudy(Findings findings) {
        this.findings = findings;
        totals = findings.read("china-2020-rpp.csv").totals().toPanel();
    }

    static void run(Findings findings) {
        PoissonStudy study = new PoissonStudy(findings);
        study.growthCoefficients();
        weeks(findings);
        study.hindsight(
                PLAIN,
                3,
                3.96,
                IntStream.rangeClosed(4, 11)
                        .mapToObj(ReinforcedPoisson.maximumLikelihood()::withWindow)
                        .toList());
        List<Pinto> pintos = IntStream.rangeClosed(1, 8)
                .mapToObj(Pinto.defaults().withPlain(true)::withWindow)
                .toList();
        study.hindsight(PLAIN_PINTO, 3, 17.27, pintos);
        study.hindsight(PLAIN_PINTO, 4, 5.49, pintos);
        MODELS.forEach(study::phases);
    }

    static void weeks(Findings findings) {
        PoissonStudy study = new PoissonStudy(findings);
        for (String model :
                Stream.concat(MODELS.stream(), Stream.of(PLAIN, PLAIN_PINTO)).toList()) {
            study.week(model, 3);
            study.week(model, 4);
        }
    }

    private void growthCoefficients() {
        for (Region region : REGIONS) {
            for (int phase = 0; phase < 3; phase++) {
                TimeSeries counts = totals.at(region.name())
                        .target()
                        .toNewCounts()
                        .from(region.boundary(phase))
                        .until(region.boundary(phase + 1).minusDays(1));
                findings.add(
                        "rpp",
                        "table-1-" + region.label() + "-" + PHASES.get(phase),
                        region.growth().get(phase),
                        GrowthCoefficient.mean(counts, 1));
            }
        }
    }

    private static LocalDate lastKnown(int table) {
        return table == 3 ? LocalDate.of(2020, 1, 31) : LocalDate.of(2020, 2, 10);
    }

    private void week(String model, int table) {
        LocalDate last = lastKnown(table);
        double[] errors = REGIONS.stream()
                .mapToDouble(
                        region -> mape(region, forecast(forecaster(model, region), region, last, last.plusDays(7))))
                .toArray();
        for (int i = 0; i < errors.length; i++) {
            add(model, table, i, REGIONS.get(i).label(), errors[i]);
        }
        add(model, table, errors.length, "mean", Arrays.stream(errors).average().orElseThrow());
    }

    /** Gives each region the window that did best on the days forecast. */
    private void hindsight(String model, int table, double published, List<? extends Forecaster> windows) {
        LocalDate last = lastKnown(table);
        findings.add(
                model,
                "table-" + table + "-mean-best-window-in-hindsight",
                published,
                mean(region -> windows.stream()
                        .mapToDouble(each -> mape(region, forecast(each, region, last, last.plusDays(7))))
                        .min()
                        .orElseThrow()));
    }

    /** Table 5 forecasts the second half of each phase, and table 6 the whole of the next phase. */
    private void phases(String model) {
        for (int p = 0; p < 3; p++) {
            int phase = p;
            add(model, 5, phase, PHASES.get(phase), mean(region -> {
                LocalDate end = region.boundary(phase + 1).minusDays(1);
                return mape(
                        region,
                        forecast(
                                forecaster(model, region),
                                region,
                                end.minusDays(
                                        Frequency.DAILY.between(region.boundary(phase), region.boundary(phase + 1))
                                                / 2),
                                end));
            }));
        }
        for (int p = 1; p < 3; p++) {
            int phase = p;
            add(model, 6, phase - 1, PHASES.get(phase), mean(region -> {
                TimeSeries ahead = forecast(
                        forecaster(model, region),
                        region,
                        region.boundary(phase).minusDays(1),
                        region.boundary(phase + 1).minusDays(1));
                return 100
                        * Math.abs(GrowthCoefficient.mean(ahead, 1)
                                        / region.growth().get(phase)
                                - 1);
            }));
        }
    }

    private static Forecaster forecaster(String model, Region region) {
        if (model.equals("seir-quarantine")) {
            // The shortest stretch has four counts, which leaves room for the contact rate and the starting E and I
            // alone.
            CompartmentalModel.Builder definition = Presets.seirQuarantine().model().toBuilder()
                    .fix("theta", 0)
                    .fix("transmission", 0.1)
                    .fix("quarantined", 0)
                    .start("A", 0);
            IntStream.range(0, RATES.size())
                    .forEach(i -> definition.fix(RATES.get(i), region.rates().get(i)));
            return CompartmentalForecaster.of(model, definition.build())
                    .withSampling(0)
                    .withSwarms(2);
        }
        return switch (model) {
            // The paper's forecasts are points, so they are not widened to past errors.
            case "rpp" -> ReinforcedPoisson.defaults().withCalibration(false);
            case PLAIN -> ReinforcedPoisson.maximumLikelihood();
            case PLAIN_PINTO -> Pinto.defaults().withPlain(true);
            case "tcn" -> NeuralForecaster.tcn().withWindow(1, 2, 6);
            default -> Forecasters.named(model);
        };
    }

    private TimeSeries forecast(Forecaster forecaster, Region region, LocalDate last, LocalDate until) {
        int horizon = Frequency.DAILY.between(last, until);
        Panel known =
                totals.only(region.name()).withPopulation(region.population()).until(last);
        // A point method's total is the sum of its points. The median of summed paths lies above that, since their
        // errors are skewed.
        boolean points = forecaster instanceof Pinto || forecaster instanceof NeuralForecaster;
        SeriesForecast ahead = forecaster
                .forHorizon(horizon)
                .fit(points ? known.mapSeries(TimeSeries::toNewCounts) : known)
                .forecast(horizon)
                .at(region.name());
        if (!points) {
            return ahead.median();
        }
        double[] sums = ahead.median().values();
        sums[0] += known.at(region.name()).target().value(last);
        Arrays.parallelPrefix(sums, Double::sum);
        return ahead.median().withValues(sums).withMeasure(Measure.RUNNING_TOTAL);
    }

    private double mape(Region region, TimeSeries predicted) {
        return Scores.mape(Findings.on(predicted, totals.at(region.name()).target()), predicted.values());
    }

    private static double mean(ToDoubleFunction<Region> error) {
        return REGIONS.stream().mapToDouble(error).average().orElseThrow();
    }

    private void add(String model, int table, int index, String what, double ours) {
        List<Object> published = PUBLISHED.getOrDefault(model + " " + table, List.of());
        findings.add(
                model,
                "table-" + table + "-" + what,
                index < published.size() ? published.get(index) : Findings.NONE,
                ours);
    }
}
