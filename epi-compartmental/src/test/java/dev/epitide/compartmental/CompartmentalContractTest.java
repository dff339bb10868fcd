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
                        .map(preset -> quick((CompartmentalForecaster) preset))
                        .toList();
    }

    /** On a lone series the polish of a large model crawls along a ridge, so only the build with the replays waits for it. */
    private static Forecaster quick(CompartmentalForecaster preset) {
        boolean polish = preset.model().parameters().size() <= 4 || Boolean.getBoolean("replays");
        return preset.withSwarms(1)
                .withParticles(64)
                .withIterations(40)
                .withSampling(40)
                .withPolish(polish);
    }

    @Override
    protected void checkRefusal(InputException refusal) {
        Refusals.assertNamesCauseAndRemedy(refusal);
    }
}
