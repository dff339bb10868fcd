package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.Snapshot;
import dev.epitide.pointprocess.Hawkes;
import dev.epitide.pointprocess.ReinforcedPoisson;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A member that is a {@link Forecaster} of one location at a time.
 *
 * @param prior gives it its settings and its weight for some data
 */
record LocalDescriptor(Forecaster defaults, Function<DataProfile, Map.Entry<Forecaster, Double>> prior)
        implements MemberDescriptor {
    /** The Hawkes process's own default, and what is added to it where there is no history, since early growth fades fast. */
    private static final double HAWKES_REVERSION = 0.05;

    private static final double EARLY_REVERSION = 0.1;

    /** The weights on abundant data, and on scarce data. */
    private static final double HAWKES_ABUNDANT = 0.2;

    private static final double HAWKES_SCARCE = 0.15;
    private static final double RPP_SCARCE = 0.5;
    private static final double TREND_SCARCE = 0.1;
    private static final double FLAT_SCARCE = 0.05;

    /** It is the one member that knows how cases cause cases, and so it sees a new wave first. */
    static final LocalDescriptor HAWKES = new LocalDescriptor(
            Hawkes.defaults(),
            data -> Map.entry(
                    Hawkes.defaults().withReversion(HAWKES_REVERSION + EARLY_REVERSION * data.scarcity()),
                    data.counts()
                            ? (1 - data.maturity())
                                    * (HAWKES_ABUNDANT * data.abundance() + HAWKES_SCARCE * data.scarcity())
                            : 0));

    /** It describes one wave from its start, as only a history of under eight months can be. Weeks are too few for it. */
    static final LocalDescriptor RPP = of(
            ReinforcedPoisson.defaults().withCalibration(false),
            data -> data.counts() && data.frequency() == Frequency.DAILY
                    ? RPP_SCARCE * data.scarcity() * (1 - DataProfile.ramp(data.targetYears(), 1 / 3.0, 2 / 3.0))
                    : 0);

    static final LocalDescriptor TREND = of(DampedTrend.defaults(), data -> TREND_SCARCE * data.scarcity());
    static final LocalDescriptor FLAT = of(Flat.defaults(), data -> FLAT_SCARCE * data.scarcity());

    private static LocalDescriptor of(Forecaster forecaster, ToDoubleFunction<DataProfile> weight) {
        return new LocalDescriptor(forecaster, data -> Map.entry(forecaster, weight.applyAsDouble(data)));
    }

    @Override
    public String kind() {
        return defaults.name();
    }

    @Override
    public List<Map.Entry<MemberRecipe, Double>> priors(DataProfile data) {
        Map.Entry<Forecaster, Double> own = prior.apply(data);
        return List.of(Map.entry(new LocalMember(own.getKey()), own.getValue()));
    }

    @Override
    public EnsembleMember restore(Snapshot saved) {
        Forecaster forecaster = defaults;
        List<String> settings = saved.texts("settings");
        for (int i = 0; i < settings.size(); i++) {
            forecaster = forecaster.with(settings.get(i), saved.texts("values").get(i));
        }
        return new LocalMember(forecaster);
    }
}
