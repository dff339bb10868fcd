package dev.epitide.hybrid;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.neural.NeuralForecaster;
import dev.epitide.support.Refusals;
import dev.epitide.testkit.ForecasterContract;
import java.util.List;

/** Holds every model of this module to the contract, with short searches and short training. */
class HybridContractTest extends ForecasterContract {
    @Override
    protected List<? extends Forecaster> forecasters() {
        return new HybridProvider()
                .forecasters().stream().map(HybridContractTest::quick).toList();
    }

    private static Forecaster quick(Forecaster forecaster) {
        if (forecaster instanceof RegressionStack stack) {
            // The polish of SEIR-A would take most of the time, and is under the contract in its own module.
            return stack.withOrigins(3)
                    .withMember(
                            CompartmentalForecaster.class,
                            seirA -> seirA.withSwarms(1)
                                    .withParticles(64)
                                    .withIterations(40)
                                    .withPolish(false))
                    .withMember(NeuralForecaster.class, network -> network.withEpochs(15));
        }
        return forecaster instanceof LsNet lsNet ? lsNet.withEpochs(15) : forecaster;
    }

    @Override
    protected void checkRefusal(InputException refusal) {
        Refusals.assertNamesCauseAndRemedy(refusal);
    }
}
