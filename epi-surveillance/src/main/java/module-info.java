/** Alerts, seasons, trends, delays and severity. */
module dev.epitide.surveillance {
    requires transitive dev.epitide.core;
    requires ejml.core;
    requires ejml.ddense;
    requires hipparchus.core;
    requires hipparchus.optim;
    requires org.apache.commons.numbers.gamma;

    exports dev.epitide.surveillance;
}
