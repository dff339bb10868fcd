/** Compartmental models, their solvers, the particle swarm, staged fits and scenarios. */
module dev.epitide.compartmental {
    requires transitive dev.epitide.core;
    requires ejml.core;
    requires ejml.ddense;
    requires hipparchus.core;
    requires hipparchus.ode;
    requires hipparchus.optim;
    requires hipparchus.stat;
    requires org.objectweb.asm;

    exports dev.epitide.compartmental;

    provides dev.epitide.core.ModelProvider with
            dev.epitide.compartmental.CompartmentalProvider;
}
