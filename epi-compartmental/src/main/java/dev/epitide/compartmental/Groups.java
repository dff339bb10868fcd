package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.GroupMixing;
import java.util.List;

/**
 * Age groups or regions, and how they mix; see {@link CompartmentalModel#over}. Immutable.
 *
 * @since 0.1.0
 */
public final class Groups {
    final GroupMixing mixing;

    private Groups(GroupMixing mixing) {
        this.mixing = mixing;
    }

    /**
     * Returns groups in which the force of infection on group i is {@code rate * sum_j contacts[i][j] * I_j / N_j}.
     *
     * @param populations the groups' sizes; only their proportions count
     * @param contacts how much a member of the row's group meets the column's, as a multiple of the model's own rate
     */
    public static Groups ofContacts(List<String> names, double[] populations, double[][] contacts) {
        return new Groups(new GroupMixing(names, populations, contacts));
    }

    /**
     * Returns regions whose residents travel, and meet whoever is in the same region at the time.
     *
     * @param populations the regions' sizes; only their proportions count
     * @param time the share of their time that residents of the row's region spend in the column's; each row sums to 1
     */
    public static Groups ofTravel(List<String> names, double[] populations, double[][] time) {
        return new Groups(GroupMixing.ofTravel(names, populations, time));
    }
}
