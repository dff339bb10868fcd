package dev.epitide.testkit;

import dev.epitide.core.Climatology;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.support.Refusals;
import java.util.List;

/** The baselines live in epi-core, which the test kit itself needs, and so their contract runs here. */
class BaselineContractTest extends ForecasterContract {
    @Override
    protected List<? extends Forecaster> forecasters() {
        return List.of(Flat.defaults(), Climatology.defaults());
    }

    @Override
    protected void checkRefusal(InputException refusal) {
        Refusals.assertNamesCauseAndRemedy(refusal);
    }
}
