package dev.epitide.cli.internal.option;

/** What a table is read for, which decides the options that count beside those that shape its values. */
public enum Purpose {
    VALUES(""),
    /** The observed values against which forecasts are scored, and to which a baseline may be fitted. */
    TRUTH("--population --locations --max --percent --holidays --known"),
    NOWCAST("--population --locations --max --percent"),
    REPAIRS("--population --locations --max --percent --as-reported --holidays --known"),
    UPDATE("--population --locations --max --percent --as-reported --holidays --known --covariate --follows"),
    FIT("--population --locations --max --percent --as-reported --holidays --known --covariate --follows"),
    BACKTEST("--population --locations --max --percent --as-reported --holidays --known --covariate --follows");

    private final String options;

    Purpose(String options) {
        this.options = options;
    }

    String[] options() {
        return options.split(" ", -1);
    }

    /** Scores need the latest values, and a backtest takes each round's own version. */
    boolean wantsHindsight() {
        return this == TRUTH || this == BACKTEST;
    }
}
