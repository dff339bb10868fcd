package dev.epitide.surveillance;

import java.time.LocalDate;

/**
 * How fast an epidemic grows on one date of infection. It is a smoothed estimate: it uses the reports after that date too, as it must, since they are
 * where that day's infections show.
 *
 * @param location the series' label
 * @param date the date of infection
 * @param infections those of that day that will be reported, without imported ones
 * @param rt the instantaneous reproduction number
 * @param growth the daily exponential growth rate that Rt gives by the Euler-Lotka equation
 * @param chanceGrowing the chance that Rt is above 1
 * @param forecast whether the date is after the last report
 * @since 0.3.0
 */
public record Trend(
        String location,
        LocalDate date,
        Interval infections,
        Interval rt,
        Interval growth,
        double chanceGrowing,
        boolean forecast) {
    /** Returns the days in which infections double or, below 0, halve. Where the growth may be 0, the interval is infinite at one end. */
    public Interval doubling() {
        double log2 = Math.log(2);
        boolean rising = growth.estimate() >= 0;
        return new Interval(
                log2 / growth.estimate(),
                !rising && growth.upper() >= 0 ? Double.NEGATIVE_INFINITY : log2 / growth.upper(),
                rising && growth.lower() <= 0 ? Double.POSITIVE_INFINITY : log2 / growth.lower());
    }
}
