package dev.epitide.hybrid;

import dev.epitide.compartmental.Presets;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.model.ChoiceSettings;
import dev.epitide.hybrid.internal.stack.StackEstimator;
import dev.epitide.hybrid.internal.stack.StackForm;
import dev.epitide.neural.NeuralForecaster;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Combines any forecasters by a {@link Regression} of the data on their medians, for each location. The members are
 * refitted at earlier origins, so the weights come from out-of-sample predictions. The intervals come from the errors at
 * each origin of weights learnt at the others.
 *
 * <p>{@link #withMember} changes a member by its typed methods. As text, a setting that members have is passed on to them.
 *
 * @since 0.1.0
 */
public final class RegressionStack implements Forecaster {
    /** What is regressed. */
    public enum Form {
        /** For each location, whichever of the two did better at the earlier origins. */
        AUTO,
        /** Relative changes: the logarithm of each value over the last known one. */
        CHANGES,
        /** The values themselves, as in the paper. */
        LEVELS
    }

    private static final Setting<Form> FORM = ChoiceSettings.ofEnum(
            "form",
            "regress relative changes, or levels as the paper does; auto chooses at earlier origins",
            Form.class);
    private static final Setting<Integer> ORIGINS =
            Setting.ofInteger("origins", 6, 2, 1_000, "earlier origins at which the members are tried");
    private static final int LONGEST_TRIAL = 7;

    private final String name;
    private final List<Forecaster> members;
    private final Settings own;
    private final int horizon;

    private RegressionStack(String name, List<Forecaster> members, Settings own, int horizon) {
        this.name = name;
        this.members = members;
        this.own = own;
        this.horizon = horizon;
    }

    /** Returns a stack of forecasters that have different names. */
    public static RegressionStack of(String name, Forecaster... members) {
        if (members.length == 0
                || Arrays.stream(members).map(Forecaster::name).distinct().count() < members.length) {
            throw new InputException("The stack " + name
                    + " has no members, or two with one name. Give at least one, each with its own name.");
        }
        return new RegressionStack(name, List.of(members), Settings.of(ORIGINS, FORM), LONGEST_TRIAL);
    }

    /** Returns {@code seir-a-tcn}. */
    public static RegressionStack seirATcn() {
        return withSeirA(NeuralForecaster.tcn());
    }

    /** Returns {@code seir-a-lstm}. */
    public static RegressionStack seirALstm() {
        return withSeirA(NeuralForecaster.lstm());
    }

    /** Only the members' medians count, so SEIR-A leaves out its parameter uncertainty. The window is the paper's. */
    private static RegressionStack withSeirA(NeuralForecaster network) {
        return of("seir-a-" + network.name(), Presets.seirA().withSampling(0).withSwarms(2), network.withWindow(6));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return "A regression on the forecasts of "
                + members.stream().map(Forecaster::name).collect(Collectors.joining(" and "))
                + ". Needs what they need.";
    }

    @Override
    public Settings settings() {
        return members.stream().map(Forecaster::settings).reduce(own, Settings::plusMissing);
    }

    @Override
    public RegressionStack with(String setting, String value) {
        settings().with(setting, value);
        boolean mine = own.values().containsKey(setting);
        boolean shared = !mine || setting.equals(Setting.SEED.name());
        return new RegressionStack(
                name,
                members.stream()
                        .map(member -> shared && member.settings().values().containsKey(setting)
                                ? member.with(setting, value)
                                : member)
                        .toList(),
                mine ? own.with(setting, value) : own,
                horizon);
    }

    /**
     * Sets the earlier origins at which the members are tried. The default is 6.
     *
     * @throws InputException unless it is from 2 to 1,000
     */
    public RegressionStack withOrigins(int count) {
        return new RegressionStack(name, members, own.withValue(ORIGINS, count), horizon);
    }

    /** Says what is regressed. The default is {@link Form#AUTO}. */
    public RegressionStack withForm(Form form) {
        return new RegressionStack(name, members, own.withValue(FORM, form), horizon);
    }

    /**
     * Changes the members of one class, as in {@code withMember(NeuralForecaster.class, network -> network.withEpochs(50))}.
     *
     * @throws InputException if no member is of that class, or two then share a name
     */
    public <F extends Forecaster> RegressionStack withMember(Class<F> type, UnaryOperator<F> change) {
        if (members.stream().noneMatch(type::isInstance)) {
            throw InputException.unknown(
                    "member of class",
                    type.getSimpleName(),
                    members.stream()
                            .map(member -> member.getClass().getSimpleName())
                            .distinct()
                            .toList());
        }
        Forecaster[] changed = members.stream()
                .map(member -> type.isInstance(member) ? change.apply(type.cast(member)) : member)
                .toArray(Forecaster[]::new);
        return new RegressionStack(name, of(name, changed).members, own, horizon);
    }

    @Override
    public RegressionStack forHorizon(int steps) {
        return new RegressionStack(
                name, members.stream().map(member -> member.forHorizon(steps)).toList(), own, steps);
    }

    @Override
    public boolean poolsLocations() {
        return members.stream().anyMatch(Forecaster::poolsLocations);
    }

    @Override
    public boolean readsSeveralSeries() {
        return members.stream().anyMatch(Forecaster::readsSeveralSeries);
    }

    @Override
    public Model fit(Panel panel, Execution execution) {
        return fit(PreparedPanel.of(Provenance.of(this, panel), panel), panel, execution);
    }

    @Override
    public Model fitNested(Panel prepared, Execution execution) {
        return fit(PreparedPanel.ofNested(Provenance.of(this, prepared), prepared), prepared, execution);
    }

    private Model fit(PreparedPanel data, Panel given, Execution execution) {
        Form form = own.get(FORM);
        List<StackForm> forms = form == Form.AUTO
                ? List.of(StackForm.CHANGES, StackForm.LEVELS)
                : List.of(StackForm.valueOf(form.name()));
        return new StackEstimator(members, own.get(ORIGINS), Math.min(horizon, LONGEST_TRIAL), forms)
                .fit(data, given, execution);
    }
}
