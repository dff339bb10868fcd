package dev.epitide.neural;

import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.support.Refusals;
import dev.epitide.testkit.ForecasterContract;
import java.util.List;

/** Holds every network to the contract, with short training. */
class NeuralContractTest extends ForecasterContract {
    @Override
    protected List<? extends Forecaster> forecasters() {
        return new NeuralProvider()
                .forecasters().stream()
                        .map(network -> ((NeuralForecaster) network).withEpochs(15))
                        .toList();
    }

    @Override
    protected void checkRefusal(InputException refusal) {
        Refusals.assertNamesCauseAndRemedy(refusal);
    }
}
