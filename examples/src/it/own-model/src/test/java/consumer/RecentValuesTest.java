package consumer;

import dev.epitide.core.Forecaster;
import dev.epitide.testkit.ForecasterContract;
import java.util.List;

class RecentValuesTest extends ForecasterContract {
    @Override
    protected List<Forecaster> forecasters() {
        return List.of(RecentValues.defaults().withWindow(5));
    }
}
