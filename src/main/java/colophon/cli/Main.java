package colophon.cli;

import colophon.cli.command.BackupCommand;
import colophon.cli.command.CheckCommand;
import colophon.cli.command.CompactCommand;
import colophon.cli.command.ConvertCommand;
import colophon.cli.command.ExplainCommand;
import colophon.cli.command.ExportCommand;
import colophon.cli.command.ExtendCommand;
import colophon.cli.command.HarvestCommand;
import colophon.cli.command.LoadCommand;
import colophon.cli.command.QueryCommand;
import colophon.cli.command.RdaUpgradeCommand;
import colophon.cli.command.RestoreCommand;
import colophon.cli.command.Subcommand;
import colophon.cli.command.ValidateCommand;
import colophon.cli.run.Interruption;
import colophon.cli.run.Invocation;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.FailureReport;
import colophon.cli.terminal.StandardOutput;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs it, and turns whatever goes wrong into a line and a status. */
@Command(
    name = "colophon",
    description = "Turns a library's catalogue into IFLA LRM linked data, and publishes it.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      LoadCommand.class,
      HarvestCommand.class,
      ServeCommand.class,
      QueryCommand.class,
      ConvertCommand.class,
      ValidateCommand.class,
      ExportCommand.class,
      RdaUpgradeCommand.class,
      ExplainCommand.class,
      ExtendCommand.class,
      CheckCommand.class,
      CompactCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      HelpCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:all input was taken, perhaps with warnings",
      "1:some input was refused",
      "2:wrong usage",
      "3:the store or the system failed"
    })
public final class Main {
  private static final Set<String> SERVERS = Set.of("serve", "demo");

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show the stack trace of a failure.")
  private boolean debug;

  /** As the jar's manifest has it. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Colophon " + (version == null ? "(not packaged)" : version)};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    Invocation invocation = Invocation.ofThisProcess(List.of(arguments));
    if (invocation.arguments().contains("--debug")) {
      System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "info");
    } else {
      // Lucene's advice on JVM flags would look like a fault of the input.
      LogManager.getLogManager().reset();
    }
    // A server finishes the write that is under way before it stops.
    if (Stream.of(arguments)
        .filter(argument -> !argument.startsWith("-"))
        .limit(1)
        .anyMatch(command -> !SERVERS.contains(command))) {
      Interruption.prepare();
    }
    System.exit(run(invocation));
  }

  static int run(Invocation invocation) {
    Main options = new Main();
    int status = ExitStatus.OK;
    try {
      status = execute(parser(options, invocation), invocation);
      invocation.out().flush();
      return status;
    } catch (ParameterException e) {
      invocation.messages().line("colophon: " + advice(e));
      return ExitStatus.USAGE;
    } catch (Exception | Error e) {
      Interruption.awaitIfEnding();
      return ExceptionUtils.indexOfType(e, StandardOutput.PipeClosedException.class) >= 0
          ? status
          : FailureReport.report(e, options.debug, invocation.messages());
    }
  }

  private static CommandLine parser(Main options, Invocation invocation) {
    return new CommandLine(options)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setOut(new PrintWriter(invocation.out(), true, StandardCharsets.UTF_8))
        .registerConverter(Path.class, invocation::path);
  }

  private static int execute(CommandLine parser, Invocation invocation) throws IOException {
    ParseResult parsed = parser.parseArgs(invocation.arguments().toArray(String[]::new));
    if (CommandLine.printHelpIfRequested(parsed)) {
      return ExitStatus.OK;
    }
    if (!parsed.hasSubcommand()) {
      parser.getUsageMessage().lines().forEach(invocation.messages()::line);
      return ExitStatus.USAGE;
    }
    return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(invocation);
  }

  private static String advice(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String help = "see '" + command.qualifiedName() + " --help'";
    if (!(e instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return e.getMessage() + "; " + help;
    }
    String typed = unmatched.getUnmatched().getFirst();
    boolean option = unmatched.isUnknownOption();
    String fault =
        option || command.parent() != null ? e.getMessage() : "there is no command '" + typed + "'";
    Set<String> names = (option ? command.optionsMap() : command.subcommands()).keySet();
    return fault
        + "; "
        + nearest(typed, names).map(name -> "did you mean " + name + "?").orElse(help);
  }

  private static Optional<String> nearest(String typed, Set<String> names) {
    ToIntFunction<String> distance =
        name -> LevenshteinDistance.getDefaultInstance().apply(typed, name);
    return names.stream()
        .filter(name -> name.length() > 2 && distance.applyAsInt(name) <= 2)
        .min(Comparator.comparingInt(distance));
  }
}
