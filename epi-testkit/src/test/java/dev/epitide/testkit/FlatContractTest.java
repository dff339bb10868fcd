package dev.epitide.testkit;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.support.Refusals;
import java.util.List;

/** The baseline lives in epi-core, which the test kit itself needs, and so its contract runs here. */
class FlatContractTest extends ForecasterContract {
    @Override
    protected List<? extends Forecaster> forecasters() {
        return List.of(Flat.defaults());
    }

    @Override
    protected void checkRefusal(InputException refusal) {
        Refusals.assertNamesCauseAndRemedy(refusal);
    }
}
