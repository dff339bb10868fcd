/* The swarm fit of SEIR-A with one fused loop across particles. Prints the median seconds and the loss. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { DAYS = 54, STEPS = 4, N = 200, ITERATIONS = 200, DIMENSIONS = 6, REPEATS = 51 };
static const double POPULATION = 800000, CONTACTS = 7, SIGMA = 0.2, OMEGA = 0.0354, H = 1.0 / STEPS;
static double data[DAYS][3];
static _Alignas(64) double x[DIMENSIONS][N], v[DIMENSIONS][N], best[DIMENSIONS][N], loss[N], best_loss[N];
static _Alignas(64) double S[N], E[N], A[N], I[N], R[N];
static int ranking[N];
static uint64_t seed;

static double uniform(void) {
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return ((z ^ z >> 31) >> 11) * 0x1p-53;
}

typedef struct { double s, e, a, i, r; } State;

static inline State slope(State y, int p) {
    double infections = y.s * CONTACTS / POPULATION * (x[0][p] * (y.i + y.e) + x[1][p] * y.a);
    double onsets = SIGMA * y.e, to_a = x[2][p] * onsets, a_out = x[3][p] * y.a, i_out = x[4][p] * y.i;
    return (State){-infections, infections - onsets, to_a - OMEGA * y.a - a_out,
                   onsets - to_a + OMEGA * y.a - i_out, a_out + i_out};
}

static inline State plus(State y, double h, State k) {
    return (State){y.s + h * k.s, y.e + h * k.e, y.a + h * k.a, y.i + h * k.i, y.r + h * k.r};
}

static void evaluate(void) {
    for (int p = 0; p < N; p++) {
        E[p] = x[5][p], A[p] = data[0][0], I[p] = data[0][1], R[p] = data[0][2], loss[p] = 0;
        S[p] = POPULATION - E[p] - A[p] - I[p] - R[p];
    }
    for (int day = 1; day < DAYS; day++) {
        for (int step = 0; step < STEPS; step++)
            for (int p = 0; p < N; p++) {
                State y = {S[p], E[p], A[p], I[p], R[p]};
                State k1 = slope(y, p), k2 = slope(plus(y, H / 2, k1), p);
                State k3 = slope(plus(y, H / 2, k2), p), k4 = slope(plus(y, H, k3), p);
                y = plus(y, H / 6, plus(plus(k1, 1, k4), 2, plus(k2, 1, k3)));
                S[p] = y.s, E[p] = y.e, A[p] = y.a, I[p] = y.i, R[p] = y.r;
            }
        for (int p = 0; p < N; p++) {
            double a = A[p] - data[day][0], i = I[p] - data[day][1], r = R[p] - data[day][2];
            loss[p] += a * a + i * i + r * r;
        }
    }
    for (int p = 0; p < N; p++)
        if (loss[p] < best_loss[p] && x[5][p] <= POPULATION - data[0][0] - data[0][1] - data[0][2]) {
            best_loss[p] = loss[p];
            for (int d = 0; d < DIMENSIONS; d++) best[d][p] = x[d][p];
        }
    for (int i = 1; i < N; i++) {
        int p = ranking[i], place = i;
        for (; place > 0 && best_loss[ranking[place - 1]] > best_loss[p]; place--) ranking[place] = ranking[place - 1];
        ranking[place] = p;
    }
}

static double fit(void) {
    double upper[DIMENSIONS] = {0.5, 0.5, 1, 1, 1, 3 * (data[0][0] + data[0][1])}, inertia = 1.1;
    int neighbours = N / 4, failures = 0;
    seed = 1;
    for (int p = 0; p < N; p++) {
        ranking[p] = p, best_loss[p] = 1e300;
        for (int d = 0; d < DIMENSIONS; d++)
            best[d][p] = x[d][p] = upper[d] * uniform(), v[d][p] = upper[d] * (2 * uniform() - 1);
    }
    evaluate();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        double before = best_loss[ranking[0]];
        for (int p = 0; p < N; p++) {
            int rank = 0; /* of the best among the neighbours, drawn as the Java swarm draws it */
            for (double mark = uniform(), worse = 1 - (double)neighbours / N; worse > mark; rank++)
                worse *= 1 - (double)neighbours / (N - rank - 1);
            for (int d = 0; d < DIMENSIONS; d++) {
                double own = uniform() * (best[d][p] - x[d][p]), led = uniform() * (best[d][ranking[rank]] - x[d][p]);
                double speed = inertia * v[d][p] + 1.49 * (own + led), free = x[d][p] + speed;
                x[d][p] = free < 0 ? 0 : free > upper[d] ? upper[d] : free;
                v[d][p] = x[d][p] == free ? speed : 0;
            }
        }
        evaluate();
        int improved = best_loss[ranking[0]] < before;
        failures = improved ? failures - (failures > 0) : failures + 1;
        neighbours = improved ? N / 4 : neighbours < N ? neighbours + N / 4 : N;
        inertia *= failures < 2 ? 2 : failures > 5 ? 0.5 : 1;
        inertia = inertia < 0.1 ? 0.1 : inertia > 1.1 ? 1.1 : inertia;
    }
    return best_loss[ranking[0]];
}

static int ascending(const void *a, const void *b) { return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b); }

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!file || fscanf(file, "%*s") != 0) return 2;
    for (int day = 0; day < DAYS; day++)
        if (fscanf(file, " %*10s,%lf,%lf,%lf", &data[day][0], &data[day][1], &data[day][2]) != 3) return 2;
    double seconds[REPEATS], result = 0;
    for (int i = 0; i < REPEATS; i++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        result = fit();
        clock_gettime(CLOCK_MONOTONIC, &to);
        seconds[i] = to.tv_sec - from.tv_sec + 1e-9 * (to.tv_nsec - from.tv_nsec);
    }
    qsort(seconds, REPEATS, sizeof(double), ascending);
    printf("%g %g\n", seconds[REPEATS / 2], result);
}
