package colophon.cli.terminal;

import colophon.model.UsageException;
import colophon.query.service.ServiceFailure;
import colophon.store.StoreException;
import colophon.store.WriteRefused;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** What a user is told when a command cannot go on. */
public record FailureReport(int status, String message) {
  /** Says the one line, and returns the exit status. */
  public static int report(Throwable thrown, boolean debug, StandardError messages) {
    FailureReport failure = of(thrown);
    try {
      messages.line("colophon: " + failure.message);
      if (debug) {
        ExceptionUtils.getStackTrace(thrown).lines().forEach(messages::line);
      }
    } catch (UncheckedIOException nobodyListens) {
      return ExitStatus.FAILED;
    }
    return failure.status;
  }

  /** Libraries wrap what went wrong, so the first cause that we know is the one that counts. */
  static FailureReport of(Throwable thrown) {
    List<Throwable> causes = ExceptionUtils.getThrowableList(thrown);
    if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return new FailureReport(
          ExitStatus.FAILED,
          "out of memory in a heap of %s MB; give it more, as in COLOPHON_OPTS=-Xmx%sg"
              .formatted(megabytes, Math.max(2, Math.ceilDiv(megabytes, 512))));
    }
    return causes.stream()
        .flatMap(cause -> known(cause).stream())
        .findFirst()
        .orElseGet(
            () ->
                new FailureReport(
                    ExitStatus.FAILED,
                    "internal error: " + thrown + "; --debug shows where it arose"));
  }

  private static Optional<FailureReport> known(Throwable cause) {
    String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    if (cause instanceof UsageException) {
      return Optional.of(new FailureReport(ExitStatus.USAGE, message));
    } else if (cause instanceof WriteRefused) {
      return Optional.of(new FailureReport(ExitStatus.REFUSED, message));
    } else if (cause instanceof NoSuchFileException missing) {
      return Optional.of(
          new FailureReport(ExitStatus.USAGE, missing.getFile() + ": no such file or folder"));
    } else if (cause instanceof AccessDeniedException denied) {
      String user = System.getProperty("user.name");
      return Optional.of(
          new FailureReport(
              ExitStatus.FAILED, denied.getFile() + ": permission denied to user " + user));
    } else if (cause instanceof StoreException
        || cause instanceof ServiceFailure
        || cause instanceof IOException) {
      return Optional.of(new FailureReport(ExitStatus.FAILED, message));
    }
    return Optional.empty();
  }
}
