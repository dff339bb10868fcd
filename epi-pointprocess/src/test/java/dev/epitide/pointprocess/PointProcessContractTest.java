package dev.epitide.pointprocess;

import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.support.Refusals;
import dev.epitide.testkit.ForecasterContract;
import java.util.List;

/** A model that this module registers is held to the contract from then on. */
class PointProcessContractTest extends ForecasterContract {
    @Override
    protected List<? extends Forecaster> forecasters() {
        return new PointProcessProvider().forecasters();
    }

    @Override
    protected void checkRefusal(InputException refusal) {
        Refusals.assertNamesCauseAndRemedy(refusal);
    }
}
