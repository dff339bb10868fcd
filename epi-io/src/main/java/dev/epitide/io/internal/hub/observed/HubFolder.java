package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.Notice;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.Selection;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.file.HubCalendar;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** A hub's folder with what the user has added to it. Each piece of work has its own, so that it reads the files as they are now. */
public final class HubFolder {
    public final HubConfig config;
    public final DataOptions options;
    public final Selection selection;
    public final Consumer<Notice> warnings;
    public final HubCalendar calendar;
    public final HubPopulations populations;
    public final Quantities quantities;

    public HubFolder(HubConfig config, DataOptions options, Selection selection, Consumer<Notice> warnings) {
        this.config = config;
        this.options = options;
        this.selection = selection;
        this.warnings = warnings;
        calendar = new HubCalendar(config);
        populations = new HubPopulations(config, options, warnings);
        quantities = new Quantities(config, calendar, options, populations);
    }

    /** Takes the targets whose data is wanted, and all those that a table of the hub's might be meant for. */
    public TargetData data(Collection<Target> wanted, Collection<Target> possible) {
        return new TargetData(config, options, wanted, possible, warnings);
    }

    /** Returns the files that the hub has accepted. */
    public List<Path> modelOutput() {
        return FileName.tablesIn(config.folder().resolve(config.outputFolder()));
    }
}
