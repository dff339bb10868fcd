package dev.epitide.compartmental;

import static dev.epitide.compartmental.Rate.parameter;

import java.util.function.BiConsumer;

/**
 * The built-in compartmental models. Each needs nothing but the population, and {@code logistic} not even that.
 *
 * <p>Given confirmed, recovered and dead, all but {@code seir-drift} fit those together. Given a lone series, they fit its latest
 * wave, and also the share of the population that it speaks for. {@link CompartmentalForecaster#model()} gives a definition to
 * simulate or change.
 *
 * @since 0.1.0
 */
public final class Presets {
    private static final Rate BETA = parameter("beta");
    private static final Rate SIGMA = parameter("sigma");
    private static final Rate GAMMA = parameter("gamma");
    private static final String NEEDS = " Needs the population.";

    private Presets() {}

    private static CompartmentalForecaster preset(String name, String description, CompartmentalModel.Builder model) {
        return CompartmentalForecaster.of(name, description + NEEDS, model.build(), true)
                .withAutomaticReporting()
                .withSpan(CompartmentalForecaster.Span.WAVE);
    }

    /** Returns {@code logistic}: total cases C grow as {@code C' = growth C (1 - C / capacity)}. */
    public static CompartmentalForecaster logistic() {
        CompartmentalModel model = CompartmentalModel.builder("S", "C")
                .infection("S", "C", parameter("growth"), "C")
                .fitEachStage("growth", 0, 2)
                .build();
        return CompartmentalForecaster.of(
                        "logistic", "A logistic curve through the running total. Needs one wave.", model, false)
                .withFittedReporting()
                .withSpan(CompartmentalForecaster.Span.WAVE);
    }

    /** Returns {@code sir}, with transmission rate beta and recovery rate gamma. */
    public static CompartmentalForecaster sir() {
        return preset(
                "sir",
                "Susceptible, infectious, removed.",
                removal(CompartmentalModel.builder("S", "I", "R").infection("S", "I", BETA, "I")));
    }

    /**
     * Returns {@code seir}, in which the exposed fall ill at rate sigma. They infect at {@code exposedInfectiousness} times
     * beta, which is 0 unless it is set.
     */
    public static CompartmentalForecaster seir() {
        return preset(
                "seir",
                "SIR with an exposed stage, which can be infectious.",
                removal(CompartmentalModel.builder("S", "E", "I", "R")
                        .infection("S", "E", BETA, "I")
                        .infection("S", "E", BETA.times(parameter("exposedInfectiousness")), "E")
                        .flow("E", "I", SIGMA)
                        .fit("sigma", 0.05, 1)
                        .fix("exposedInfectiousness", 0)));
    }

    private static CompartmentalModel.Builder removal(CompartmentalModel.Builder model) {
        return model.flow("I", "R", GAMMA)
                .fitEachStage("beta", 0, 3)
                .fit("gamma", 0.005, 1)
                .observeIfPresent("active", 1, "I")
                .observeIfPresent("removed", 1, "R");
    }

    /**
     * Returns {@code seird} (Wang, Tan and Li 2020). E and I both infect, cases die at rate mu, and each day control
     * measures move the share {@code shielding} of the whole population from S to P until S is empty.
     */
    public static CompartmentalForecaster seird() {
        return preset(
                "seird",
                "SEIR with deaths, and control measures that remove susceptibles (Wang 2020).",
                CompartmentalModel.builder("S", "E", "I", "R", "D", "P")
                        .infection("S", "E", BETA, "I", "E")
                        .flow("E", "I", SIGMA)
                        .flow("I", "R", GAMMA)
                        .flow("I", "D", parameter("mu"))
                        .constantOutflow("S", "P", parameter("shielding").times(Rate.population()))
                        .start("E", Rate.start("I"))
                        .fitEachStage("beta", 0, 2)
                        .fit("sigma", 0, 1)
                        .fit("gamma", 0.0005, 1)
                        .fit("mu", 0.00001, 0.2)
                        .fit("shielding", 0, 0.2)
                        .observeIfPresent("active", 5, "I")
                        .observeIfPresent("recovered", 1, "R")
                        .observeIfPresent("deaths", 1, "D"));
    }

    /**
     * Returns {@code seir-a}, with asymptomatic infections A. It finds stages in the data and fits each from its own
     * starting state.
     */
    public static CompartmentalForecaster seirA() {
        Rate contacts = parameter("contacts");
        Rate asymptomatic = parameter("asymptomatic");
        return preset(
                        "seir-a",
                        "SEIR with asymptomatic infections, fitted in stages; reads series I, A and R if present.",
                        CompartmentalModel.builder("S", "E", "A", "I", "R")
                                .infection("S", "E", contacts.times(parameter("beta1")), "I", "E")
                                .infection("S", "E", contacts.times(parameter("beta2")), "A")
                                .flow("E", "A", SIGMA.times(asymptomatic))
                                .flow("E", "I", SIGMA.times(asymptomatic.complement()))
                                .flow("A", "I", parameter("omega"))
                                .flow("A", "R", parameter("gamma0"))
                                .flow("I", "R", parameter("gamma1"))
                                .fix("contacts", 14)
                                .fix("sigma", 0.2)
                                .fitEachStage("beta1", 0, 0.5)
                                .fitEachStage("beta2", 0, 0.5)
                                .fit("asymptomatic", 0, 1)
                                .fit("omega", 0, 1)
                                .fit("gamma0", 0, 1)
                                .fit("gamma1", 0, 1)
                                .observeIfPresent("active", 1, "I")
                                .observeIfPresent("removed", 1, "R"))
                .withAutomaticStages()
                .withRestart(true);
    }

    /**
     * Returns {@code seir-drift}: SEIRS in which beta takes a random walk, for diseases that come in waves. It fits the last 400 days of
     * a lone series. Its fixed rates are those of a respiratory virus; for another disease, set sigma, gamma, waning and the prior of beta.
     */
    public static CompartmentalForecaster seirDrift() {
        return CompartmentalForecaster.of(
                        "seir-drift",
                        "SEIR with waning immunity, whose transmission takes a random walk." + NEEDS,
                        CompartmentalModel.builder("S", "E", "I", "R")
                                .infection("S", "E", BETA, "I")
                                .flow("S", "E", parameter("imports"))
                                .flow("E", "I", SIGMA)
                                .flow("I", "R", GAMMA)
                                .flow("R", "S", parameter("waning"))
                                .start("R", parameter("immune").times(Rate.population()))
                                .fit("beta", Prior.logNormal(0.55, 0.2))
                                .drift("beta")
                                .fit("beta.volatility", Prior.logNormal(0.12, 0.6))
                                .fix("beta.reversion", 0.06)
                                .fix("sigma", 0.33)
                                .fix("gamma", 0.33)
                                .fix("waning", 0.0055)
                                .fix("immune", 0.3)
                                .fix("imports", 1e-6)
                                .build(),
                        true)
                .withLoss(Loss.NEGATIVE_BINOMIAL)
                .withFittedReporting()
                .withAttackRate(0.5)
                .withLastDays(400);
    }

    /**
     * Returns {@code seir-quarantine}, the comparison model of Liu and others, with their rates for Wuhan. Tracing puts
     * the share {@code quarantined} of contacts in Sq or, if infected, Eq. Cases are those in I or in hospital, H.
     */
    public static CompartmentalForecaster seirQuarantine() {
        Rate contacts = parameter("contacts");
        Rate transmission = parameter("transmission");
        Rate quarantined = parameter("quarantined");
        Rate symptomatic = parameter("symptomatic");
        Rate death = parameter("alpha");
        CompartmentalModel.Builder model = CompartmentalModel.builder("S", "E", "I", "A", "Sq", "Eq", "H", "R", "D");
        BiConsumer<String, Rate> contact = (to, share) -> model.infection("S", to, contacts.times(share), "I")
                .infection("S", to, contacts.times(share).times(parameter("theta")), "A");
        contact.accept("E", transmission.times(quarantined.complement()));
        contact.accept("Eq", transmission.times(quarantined));
        contact.accept("Sq", transmission.complement().times(quarantined));
        return preset(
                "seir-quarantine",
                "SEIR with contact tracing, quarantine and hospital care.",
                model.flow("Sq", "S", parameter("lambda"))
                        .flow("E", "I", SIGMA.times(symptomatic))
                        .flow("E", "A", SIGMA.times(symptomatic.complement()))
                        .flow("I", "H", parameter("deltaI"))
                        .flow("Eq", "H", parameter("deltaQ"))
                        .flow("I", "R", parameter("gammaI"))
                        .flow("A", "R", parameter("gammaA"))
                        .flow("H", "R", parameter("gammaH"))
                        .flow("I", "D", death)
                        .flow("H", "D", death)
                        .fitEachStage("contacts", 1, 15)
                        .fit("transmission", 0, 1)
                        .fit("quarantined", 0, 1)
                        .fit("theta", 0, 1)
                        .fix("sigma", 1 / 7.0)
                        .fix("lambda", 1 / 14.0)
                        .fix("symptomatic", 0.86834)
                        .fix("deltaI", 0.13266)
                        .fix("deltaQ", 0.1259)
                        .fix("gammaI", 0.33029)
                        .fix("gammaA", 0.13978)
                        .fix("gammaH", 0.11624)
                        .fix("alpha", 1.8e-5)
                        .cases("I", "H"));
    }
}
