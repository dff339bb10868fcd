package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Flat;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.reporting.Finding;
import dev.epitide.metrics.Leaderboard;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The texts here are format 1, which programs rely on. A later release may add keys to them, and change none. */
class ResultJsonTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    private static void assertJson(ResultTable table, String rows) {
        assertThat(ResultJson.of(table))
                .hasToString(("{'format':1,'warnings':[],'notices':[]," + rows + "}\n").replace('\'', '"'));
    }

    @Test
    void eachKindHasItsKeysAndTypes() {
        Prediction prediction = new Prediction(
                DAY,
                "cases",
                "01",
                -1,
                DAY.minusDays(1),
                Distribution.ofQuantiles(new double[] {0.25, 0.5}, new double[] {1.5, 2}));
        String task =
                "'reference_date':'2024-01-06','target':'cases','horizon':-1,'target_end_date':'2024-01-05','location':'01','output_type':'quantile',";
        assertJson(
                HubFile.of(List.of(prediction)).table(),
                "'forecast':[{" + task + "'output_type_id':0.25,'value':1.5},{" + task
                        + "'output_type_id':0.5,'value':2}]");
        assertJson(
                ResultTable.estimates(List.of(Estimate.of("", "R0", Double.POSITIVE_INFINITY))),
                "'estimates':[{'location':null,'parameter':'R0','estimate':'Infinity','lower_95':null,'upper_95':null}]");
        assertJson(
                ResultTable.findings(
                        List.of(new Finding("A", Finding.Kind.MISSED_REPORT, DAY, DAY, 1e-12, Double.NaN, "Why."))),
                "'findings':[{'location':'A','kind':'missed-report','start':'2024-01-06','end':'2024-01-06','before':1E-12,'after':null,'message':'Why.'}]");
        assertJson(ResultTable.findings(List.of()), "'findings':[]");
    }

    @Test
    void aLeaderboardHasTheScoresOfACaseWorkedOnPaper() {
        double[] levels = Distribution.hubLevels();
        Prediction certain = new Prediction(
                DAY, "value", "A", 0, DAY, Distribution.ofQuantiles(levels, DoubleArrays.fill(levels.length, i -> 8)));
        Leaderboard board = Leaderboard.of(
                Map.of("flat", List.of(certain)),
                Panel.of("A", TimeSeries.of(DAY, Frequency.DAILY, Measure.NEW_COUNTS, 10)));
        assertJson(
                ResultTable.standings("horizon", board.byHorizon()),
                "'leaderboard':[{'horizon':0,'model':'flat','tasks':1,'relative_wis':1,'relative_log_wis':1,'wis':2,'dispersion':0,'over':0,'under':2,'crps':2,'mae':2,'mape':20,'coverage_50':0,'coverage_95':0}]");
    }

    @Test
    void usersTextStaysTextEvenWithinAScript() {
        assertThat(ResultJson.of(ResultTable.of(List.of("a", "a"), List.of(List.of("=1+\"</script>&\u2028", 3))))
                        .toString())
                .contains("{\"a\":\"=1+\\\"\\u003C/script\\u003E\\u0026\\u2028\",\"a_2\":3}");
    }

    @Test
    void aModelBringsItsSourceAndItsWarnings() {
        Model model = Flat.defaults()
                .fit(Panel.of(
                        Location.of("A", TimeSeries.of(DAY, Frequency.WEEKLY, Measure.NEW_COUNTS, 4, 5, 6)),
                        Location.of("B", TimeSeries.of(DAY, Frequency.WEEKLY, Measure.NEW_COUNTS, Double.NaN))));
        assertThat(ResultJson.of()
                        .withModel(model)
                        .withWarnings(model.warnings())
                        .toString()
                        .replace('"', '\''))
                .startsWith("{'format':1,'model':{'name':'flat','settings':{")
                .contains(
                        "'target':'value','step':'week','data_start':'2024-01-06','data_end':'2024-01-20','data_hash':'")
                .endsWith(
                        "'warnings':['B was left out. It has no values. Give at least one.'],'notices':[{'kind':'left-out','location':'B',"
                                + "'message':'B was left out. It has no values. Give at least one.','locations':['B'],'start':null,'end':null,'remedies':[]}]}\n");
    }

    @Test
    void twoTablesCannotShareAKey() {
        ResultTable none = ResultTable.findings(List.of());
        assertThatThrownBy(() -> ResultJson.of(none, none))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("named(...)");
        assertThat(ResultJson.of(none, none.named("earlier")).toString()).contains("\"earlier\":[]");
    }
}
