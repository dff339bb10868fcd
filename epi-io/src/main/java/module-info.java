/** Tables in, hub files and model files both ways, and the HTML report. */
module dev.epitide.io {
    requires transitive dev.epitide.metrics;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires org.dhatim.fastexcel.reader;
    requires org.slf4j;

    exports dev.epitide.io;
}
