package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.GroupMixing;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Age groups or regions, and how they mix; see {@link CompartmentalModel#over}. Immutable. */
public final class Groups {
    final GroupMixing mixing;

    private Groups(List<String> names, double[] shares, double[][] contacts) {
        mixing = new GroupMixing(names, shares, contacts);
    }

    /**
     * Returns groups in which the force of infection on group i is {@code rate * sum_j contacts[i][j] * I_j / N_j}.
     *
     * @param populations the groups' sizes; only their proportions count
     * @param contacts how much a member of the row's group meets the column's, as a multiple of the model's own rate
     */
    public static Groups ofContacts(List<String> names, double[] populations, double[][] contacts) {
        return new Groups(
                names,
                shares(names, populations, contacts),
                Arrays.stream(contacts).map(double[]::clone).toArray(double[][]::new));
    }

    /**
     * Returns regions whose residents travel, and meet whoever is in the same region at the time.
     *
     * @param populations the regions' sizes; only their proportions count
     * @param time the share of their time that residents of the row's region spend in the column's; each row sums to 1
     */
    public static Groups ofTravel(List<String> names, double[] populations, double[][] time) {
        double[] shares = shares(names, populations, time);
        int size = shares.length;
        double[][] contacts = new double[size][size];
        for (int place = 0; place < size; place++) {
            if (Math.abs(DoubleArrays.sum(time[place]) - 1) > 1e-6) {
                throw new InputException("The row of " + names.get(place) + " sums to "
                        + NumberText.rounded(DoubleArrays.sum(time[place]))
                        + ". Give shares of time that sum to 1, time at home included.");
            }
            double present = 0;
            for (int home = 0; home < size; home++) {
                present += time[home][place] * shares[home];
            }
            for (int i = 0; i < size && present > 0; i++) {
                for (int j = 0; j < size; j++) {
                    contacts[i][j] += time[i][place] * time[j][place] * shares[j] / present;
                }
            }
        }
        return new Groups(names, shares, contacts);
    }

    private static double[] shares(List<String> names, double[] populations, double[][] matrix) {
        int size = names.size();
        if (size == 0
                || Set.copyOf(names).size() != size
                || populations.length != size
                || matrix.length != size
                || Arrays.stream(matrix).anyMatch(row -> row.length != size)) {
            throw new InputException(
                    "The groups do not match their numbers. Give each group its own name, a population, a row and a column.");
        }
        if (!Arrays.stream(populations).allMatch(people -> people > 0 && Double.isFinite(people))
                || !Arrays.stream(matrix)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(entry -> entry >= 0 && Double.isFinite(entry))) {
            throw new InputException(
                    "A group has an impossible number. Give positive populations, and a matrix that is finite and not negative.");
        }
        double total = DoubleArrays.sum(populations);
        return DoubleArrays.fill(size, i -> populations[i] / total);
    }
}
