package dev.epitide.cli;

import dev.epitide.cli.internal.command.AlertsCommand;
import dev.epitide.cli.internal.command.BacktestCommand;
import dev.epitide.cli.internal.command.BulletinCommand;
import dev.epitide.cli.internal.command.CheckCommand;
import dev.epitide.cli.internal.command.DelayCommand;
import dev.epitide.cli.internal.command.EnsembleCommand;
import dev.epitide.cli.internal.command.FitCommand;
import dev.epitide.cli.internal.command.ForecastCommand;
import dev.epitide.cli.internal.command.ModelsCommand;
import dev.epitide.cli.internal.command.NowcastCommand;
import dev.epitide.cli.internal.command.ReadCommand;
import dev.epitide.cli.internal.command.RtCommand;
import dev.epitide.cli.internal.command.ScoreCommand;
import dev.epitide.cli.internal.command.SeasonCommand;
import dev.epitide.cli.internal.command.SeverityCommand;
import dev.epitide.cli.internal.command.Subcommand;
import dev.epitide.cli.internal.command.SubmitCommand;
import dev.epitide.cli.internal.command.TrendCommand;
import dev.epitide.cli.internal.command.ValidateCommand;
import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.HelpPage;
import dev.epitide.cli.internal.console.Parsers;
import dev.epitide.cli.internal.console.ProgressBar;
import dev.epitide.cli.internal.console.StandardOutput;
import dev.epitide.cli.internal.console.SuggestedCommand;
import dev.epitide.cli.internal.option.FileArguments;
import dev.epitide.core.InputException;
import dev.epitide.core.Provenance;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The entry point. It exits with 0, with 2 for bad input or usage, and with 1 for any other failure. A bulletin has two further codes.
 *
 * @since 0.1.0
 */
@Command(
        name = "epi",
        description = "Forecasts epidemics from tables of counts.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        footer = {
            "",
            "Start with: epi forecast cases.csv --report report.html",
            "For a command's options and examples: epi COMMAND --help"
        },
        usageHelpAutoWidth = true)
public final class Epi {
    private static final int BAD_INPUT = 2;
    private static final int FAILURE = 1;

    private static final List<Class<?>> COMMANDS = List.of(
            ReadCommand.class,
            CheckCommand.class,
            NowcastCommand.class,
            ForecastCommand.class,
            BulletinCommand.class,
            FitCommand.class,
            BacktestCommand.class,
            ScoreCommand.class,
            SubmitCommand.class,
            ValidateCommand.class,
            EnsembleCommand.class,
            AlertsCommand.class,
            SeasonCommand.class,
            TrendCommand.class,
            RtCommand.class,
            DelayCommand.class,
            SeverityCommand.class,
            ModelsCommand.class);

    private Epi() {}

    /** Runs a command and exits. */
    public static void main(String[] arguments) {
        String terminals = System.getProperty("epitide.terminals", "");
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        ProgressBar progress = new ProgressBar(err, terminals.contains("err"));
        OutputStream out = new BufferedOutputStream(new StandardOutput(FAILURE, progress::hide), 1 << 16);
        progress.start();
        int code = run(
                new Console(System.in, out, err, terminals.contains("out"), terminals.contains("err"), progress),
                arguments);
        progress.hide();
        System.exit(code);
    }

    /** Returns the parser of all commands. */
    static CommandLine parser() {
        return Parsers.of(new Epi(), COMMANDS);
    }

    /** Reading the options of every command takes longer than a small forecast does, so the others are added only to explain a slip. */
    private static CommandLine.ParseResult parse(String... arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                try {
                    return Parsers.of(new Epi(), List.of(command)).parseArgs(arguments);
                } catch (CommandLine.ParameterException slip) {
                    break;
                }
            }
        }
        return parser().parseArgs(arguments);
    }

    static int run(Console console, String... arguments) {
        try {
            CommandLine.ParseResult parsed = parse(arguments);
            CommandLine parser = parsed.commandSpec().commandLine();
            CommandLine chosen =
                    parsed.hasSubcommand() ? parsed.subcommand().commandSpec().commandLine() : parser;
            if (parser.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
                console.out().write("Epitide " + Provenance.currentVersion() + "\n");
            } else if (parser.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
                console.out().write(HelpPage.of(chosen));
            } else if (chosen.getCommand() instanceof Subcommand subcommand) {
                // The standard streams may be redirected to files, unless a test has replaced them.
                boolean own = console.in().equals(System.in);
                FileArguments.check(
                        parsed.subcommand(),
                        Optional.of(Path.of("/dev/stdin")).filter(path -> own),
                        Optional.of(Path.of("/dev/stdout")).filter(path -> own));
                subcommand.run(console);
                console.options().unused(parsed.subcommand()).forEach(console::warnInFull);
                console.out().flush();
                return subcommand.exitCode();
            } else {
                console.note(HelpPage.of(parser).stripTrailing());
                return BAD_INPUT;
            }
            console.out().flush();
            return 0;
        } catch (CommandLine.ParameterException e) {
            console.note("error: " + HelpPage.slip(e));
            return BAD_INPUT;
        } catch (InputException e) {
            console.note("error: " + SuggestedCommand.in(e.notice(), List.of(arguments)));
            return BAD_INPUT;
        } catch (IOException | UncheckedIOException e) {
            console.note("error: " + e.getMessage());
            return FAILURE;
        } catch (OutOfMemoryError e) {
            console.note(
                    "error: Java ran out of memory. Give it more, as in EPI_JAVA_OPTS=-Xmx4g, or use fewer locations or steps.");
            return FAILURE;
        }
    }
}
