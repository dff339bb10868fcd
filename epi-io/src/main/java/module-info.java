/** Tables in, hub files and model files both ways, the HTML report and the bulletin. */
module dev.epitide.io {
    requires transitive dev.epitide.metrics;
    requires transitive dev.epitide.surveillance;
    requires transitive java.sql;
    requires com.fasterxml.jackson.core;
    requires com.github.albfernandez.juniversalchardet;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.compress;
    requires org.apache.commons.io;
    requires org.dhatim.fastexcel.reader;
    requires org.slf4j;

    exports dev.epitide.io;
    exports dev.epitide.io.bulletin;
    exports dev.epitide.io.internal.source to
            dev.epitide.parquet;

    uses dev.epitide.io.internal.source.ParquetSupport;
}
