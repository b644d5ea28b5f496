package colophon.cli;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.StandardError;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.server.socket.CommandRunner;
import colophon.server.socket.CommandSocket;
import colophon.store.Primary;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;

/** Keeps a catalogue on the web, and open to other commands, until a signal stops the process. */
final class ServerRunner {
  static final String TOKEN = "COLOPHON_TOKEN";

  private ServerRunner() {}

  /** Closes the catalogue before it lets the process end. */
  static int untilStopped(OpenCatalogue catalogue, ServerSettings given, StandardError messages) {
    ServerSettings settings = given.withToken(System.getenv(TOKEN)).withLog(messages::line);
    CountDownLatch stop = new CountDownLatch(1);
    CountDownLatch closed = new CountDownLatch(1);
    try (catalogue;
        Server server = catalogue.serve(settings);
        CommandSocket socket = CommandSocket.open(catalogue.store().directory(), on(catalogue))) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    stop.countDown();
                    await(closed);
                  }));
      String limit = settings.isWritable() ? "" : " (read-only, since " + TOKEN + " is not set)";
      messages.line(
          "Serving at "
              + server.address()
              + catalogue.store().primary().map(ServerRunner::describe).orElse(limit));
      await(stop);
    } finally {
      closed.countDown();
    }
    return ExitStatus.OK;
  }

  private static String describe(Primary primary) {
    return " (a read-only replica of %s%s)"
        .formatted(primary.address(), primary.sendsRecords() ? "" : ", without the source records");
  }

  /** Runs the command lines that other processes send. */
  static CommandRunner on(OpenCatalogue catalogue) {
    return (arguments, folder, in, out, err) ->
        Main.run(
            new Invocation(
                arguments, folder, in, out, new StandardError(err, false), Optional.of(catalogue)));
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
