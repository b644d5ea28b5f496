package colophon.server;

import colophon.http.ErrorPage;
import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.http.HttpError;
import colophon.model.UsageException;
import colophon.query.limit.LimitExceeded;
import colophon.query.service.ServiceFailure;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.StoreException;
import colophon.store.WriteRefused;
import colophon.validate.ValidationReports;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.eclipse.jetty.io.EofException;

/** Turns whatever a handler throws into an answer. */
final class ErrorResponder {
  /** The status by which Jetty is told to drop the connection. */
  private static final int ABORT = -1;

  private static final Duration TIME_TO_SKIP = Duration.ofSeconds(2);

  private static final List<String> FULL_DISK =
      List.of(
          "disk is full", "too small for this load", "No space left on device", "quota exceeded");

  private static final List<String> HEADERS_OF_A_BODY =
      List.of(
          "Content-Length",
          "Content-Encoding",
          "Content-Disposition",
          "ETag",
          "Last-Modified",
          "Cache-Control");

  private final Optional<ErrorPage> page;
  private final Consumer<String> log;

  ErrorResponder(Optional<ErrorPage> page, Consumer<String> log) {
    this.page = page;
    this.log = log;
  }

  void run(Handler handler, Exchange exchange) throws IOException {
    try {
      handler.handle(exchange);
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      if (hasLostClient(failure, exchange)) {
        exchange.response().sendError(ABORT);
      } else if (failure instanceof WriteRefused refused && !refused.violations().isEmpty()) {
        SparqlProtocol.send(exchange.status(422), ValidationReports.of(refused.violations()));
      } else {
        answer(exchange, translate(failure));
      }
    }
  }

  /** One that hangs up, or stops reading its answer, is no failure of the server's. */
  private static boolean hasLostClient(Throwable failure, Exchange exchange) {
    return ExceptionUtils.indexOfType(failure, EofException.class) >= 0
        || (exchange.response().isCommitted()
            && ExceptionUtils.indexOfType(failure, TimeoutException.class) >= 0);
  }

  private HttpError translate(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof HttpError error) {
      return error;
    }
    if (failure instanceof UsageException) {
      return HttpError.badRequest(message);
    }
    if (failure instanceof WriteRefused) {
      return new HttpError(403, message);
    }
    if (failure instanceof ServiceFailure) {
      return new HttpError(502, message);
    }
    if (failure instanceof LimitExceeded exceeded) {
      return new HttpError(statusOf(exceeded), message);
    }
    log.accept(
        failure instanceof StoreException
            ? "error: " + message
            : "error: " + ExceptionUtils.getStackTrace(failure).strip());
    if (failure instanceof OutOfMemoryError) {
      return new HttpError(503, "The server is short of memory. Try again later.");
    }
    if (isFullDisk(failure)) {
      return new HttpError(507, "The server's disk is full. Nothing was changed.");
    }
    return new HttpError(500, "The server failed to answer. Its log has the cause.");
  }

  /** Java has no exception for it, so the store's words or the system's have to tell. */
  private static boolean isFullDisk(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .filter(cause -> cause instanceof StoreException || cause instanceof IOException)
        .map(cause -> String.valueOf(cause.getMessage()))
        .anyMatch(message -> FULL_DISK.stream().anyMatch(message::contains));
  }

  private static int statusOf(LimitExceeded exceeded) {
    return switch (exceeded.limit()) {
      case BODY_BYTES, DECOMPRESSED_BYTES, VALIDATION_BYTES, QUERY_BYTES, UPDATE_BYTES -> 413;
      case NESTING, CLAUSES, VALUE_CHARACTERS, OPERAND_CHARACTERS -> 400;
      default -> 503;
    };
  }

  private void answer(Exchange exchange, HttpError error) throws IOException {
    HttpServletResponse response = exchange.response();
    if (response.isCommitted()) {
      // Without its last chunk, a client cannot take the part that it got for the whole.
      response.sendError(ABORT);
      return;
    }
    skipBody(exchange);
    response.resetBuffer();
    HEADERS_OF_A_BODY.forEach(header -> response.setHeader(header, null));
    exchange.status(error.status());
    if (error.status() == 503) {
      exchange.setHeader("Retry-After", "10");
    }
    Optional<String> html = forBrowser(exchange, error);
    exchange.send(
        html.isPresent() ? "text/html" : "text/plain", html.orElse(error.getMessage() + "\n"));
  }

  /** Many clients read no answer until they have sent everything, and would see only a reset. */
  private static void skipBody(Exchange exchange) {
    long deadline = System.nanoTime() + TIME_TO_SKIP.toNanos();
    byte[] unwanted = new byte[1 << 13];
    try {
      boolean more = exchange.header("Expect").isEmpty();
      while (more && System.nanoTime() - deadline < 0) {
        more = exchange.request().getInputStream().read(unwanted) >= 0;
      }
    } catch (IOException e) {
      exchange.setHeader("Connection", "close");
    }
  }

  private Optional<String> forBrowser(Exchange exchange, HttpError error) {
    if (!exchange.prefers(List.of("text/plain", "text/html")).equals(Optional.of("text/html"))) {
      return Optional.empty();
    }
    try {
      return page.map(drawer -> drawer.render(exchange, error));
    } catch (RuntimeException e) {
      // The page may need the very parameters, or the very store, that failed.
      return Optional.empty();
    }
  }
}
