package dev.epitide.compartmental;

import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.support.Refusals;
import dev.epitide.testkit.ForecasterContract;
import java.util.List;

/** Holds every preset to the contract, with short searches. */
class CompartmentalContractTest extends ForecasterContract {
    @Override
    protected List<? extends Forecaster> forecasters() {
        return new CompartmentalProvider()
                .forecasters().stream()
                        .map(preset -> ((CompartmentalForecaster) preset)
                                .withSwarms(1)
                                .withIterations(40)
                                .withSampling(40))
                        .toList();
    }

    @Override
    protected void checkRefusal(InputException refusal) {
        Refusals.assertNamesCauseAndRemedy(refusal);
    }
}
