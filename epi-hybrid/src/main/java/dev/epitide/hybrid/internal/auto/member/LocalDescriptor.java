package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.Snapshot;
import dev.epitide.pointprocess.Hawkes;
import dev.epitide.pointprocess.ReinforcedPoisson;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A member that is a {@link Forecaster} of one location at a time. These help while there is too little data for the pooled ones.
 *
 * @param adapted gives it its settings for some data
 */
record LocalDescriptor(
        MemberRole role, Forecaster defaults, Predicate<DataProfile> applies, Function<DataProfile, Forecaster> adapted)
        implements MemberDescriptor {
    /** The Hawkes process's own default, and what is added to it where there is no history, since early growth fades fast. */
    private static final double HAWKES_REVERSION = 0.05;

    private static final double EARLY_REVERSION = 0.1;

    /** The data counts as scarce below this abundance, which some 350 weeks of all series reach. */
    private static final double SCARCE = 0.7;

    /** The reinforced Poisson process describes one wave from its start, as only a history shorter than this can be. */
    private static final double ONE_WAVE_YEARS = 0.6;

    /** It knows how cases cause cases, and so it sees a new wave first. */
    static final LocalDescriptor HAWKES = new LocalDescriptor(
            MemberRole.HAWKES,
            Hawkes.defaults(),
            data -> data.counts() && data.maturity() < 1,
            data -> Hawkes.defaults().withReversion(HAWKES_REVERSION + EARLY_REVERSION * (1 - data.abundance())));

    /** Weeks are too few for it. */
    static final LocalDescriptor RPP = of(
            MemberRole.RPP,
            ReinforcedPoisson.defaults().withCalibration(false),
            data -> data.counts()
                    && data.frequency() == Frequency.DAILY
                    && data.abundance() < SCARCE
                    && data.targetYears() < ONE_WAVE_YEARS);

    static final LocalDescriptor TREND =
            of(MemberRole.TREND, DampedTrend.defaults(), data -> data.abundance() < SCARCE);
    static final LocalDescriptor FLAT = of(MemberRole.FLAT, Flat.defaults(), data -> data.abundance() < SCARCE);

    private static LocalDescriptor of(MemberRole role, Forecaster forecaster, Predicate<DataProfile> applies) {
        return new LocalDescriptor(role, forecaster, applies, data -> forecaster);
    }

    @Override
    public String kind() {
        return defaults.name();
    }

    @Override
    public List<MemberRecipe> recipes(DataProfile data) {
        return applies.test(data) ? List.of(new LocalMember(role, adapted.apply(data))) : List.of();
    }

    @Override
    public EnsembleMember restore(Snapshot saved) {
        Forecaster forecaster = defaults;
        List<String> settings = saved.texts("settings");
        for (int i = 0; i < settings.size(); i++) {
            forecaster = forecaster.with(settings.get(i), saved.texts("values").get(i));
        }
        return new LocalMember(role, forecaster);
    }
}
