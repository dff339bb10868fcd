package consumer;

import dev.epitide.core.Distribution;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import java.util.Arrays;
import java.util.Collections;

/** A model of one's own: every step ahead is like one of the latest values. */
public final class RecentValues extends LocalForecaster<LocationFit> {
    static final String KIND = "recent-values";

    private static final Setting<Integer> WINDOW = Setting.ofInteger("window", 7, 1, 365, "steps to look back");

    private RecentValues(Settings settings) {
        super(KIND, settings);
    }

    public static RecentValues defaults() {
        return new RecentValues(Settings.of(WINDOW));
    }

    public RecentValues withWindow(int steps) {
        return new RecentValues(settings().withValue(WINDOW, steps));
    }

    @Override
    public RecentValues with(String setting, String value) {
        return new RecentValues(settings().with(setting, value));
    }

    @Override
    public String description() {
        return "The spread of the latest values. Needs one value.";
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        TimeSeries target = location.target();
        return new Fit(target.from(target.date(target.size() - settings().get(WINDOW))));
    }

    record Fit(TimeSeries recent) implements LocationFit {
        @Override
        public SeriesForecast forecast(int horizon) {
            double[] known = Arrays.stream(recent.values()).filter(Double::isFinite).toArray();
            return SeriesForecast.of(recent, Collections.nCopies(horizon, Distribution.ofSamples(known)));
        }

        @Override
        public Snapshot snapshot() {
            return Snapshot.empty().with("recent", recent);
        }

        static Fit restore(Snapshot saved) {
            return new Fit(saved.series("recent"));
        }
    }
}
