package colophon.query.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.http.BoundedDownload;
import colophon.http.Exchange;
import colophon.model.UsageException;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.query.limit.QueryBudget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.riot.rowset.RowSetReaderRegistry;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.util.Context;

/** Makes one query's calls to other endpoints, and charges them to that query's limits. */
final class ServiceClient {
  private static final String ACCEPT =
      "application/sparql-results+json, application/sparql-results+xml;q=0.9";
  private static final int QUOTED = 200;

  /** An answer is held in a growing buffer, as a copy of that, and then as text. */
  private static final int COPIES = 4;

  private final AllowedServices allowed;
  private final Limits limits;
  private final QueryBudget budget;
  private final QueryBudget.MemoryAccount kept;
  private long received;

  ServiceClient(AllowedServices allowed, QueryBudget budget) {
    this.allowed = allowed;
    this.limits = budget.limits();
    this.budget = budget;
    this.kept = budget.account();
  }

  /**
   * The rows of a SELECT query. They count as held until the calling query ends.
   *
   * @throws ServiceFailure unless the endpoint answers with rows
   */
  List<Binding> select(Node endpoint, String query) {
    String url = allowed.require(endpoint);
    if (url.contains("#")) {
      throw new UsageException(
          "<" + url + "> can be used only inside another SERVICE, since it is no endpoint's URL.");
    }
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .header("Accept", ACCEPT)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .header("User-Agent", "Colophon (library catalogue; SPARQL federation)")
            .POST(HttpRequest.BodyPublishers.ofString("query=" + Exchange.encode(query)))
            .build();
    QueryBudget.MemoryAccount buffer = budget.account();
    long before = received;
    long room =
        Math.min(
            limits.of(Limit.RESULT_BYTES) - before, limits.of(Limit.QUERY_MEMORY_BYTES) / COPIES);
    try {
      budget.tick();
      return rows(
          url,
          BoundedDownload.fetch(
              allowed.client(), request, room, bytes -> charge(before + bytes, buffer)));
    } catch (IOException e) {
      budget.tick();
      throw new ServiceFailure(url, String.valueOf(e.getMessage()));
    } finally {
      buffer.release();
    }
  }

  private void charge(long total, QueryBudget.MemoryAccount buffer) {
    budget.check(Limit.RESULT_BYTES, total);
    buffer.add(COPIES * (total - received));
    received = total;
  }

  private List<Binding> rows(String url, BoundedDownload.Reply reply) {
    String type = reply.header("Content-Type").split(";", -1)[0].strip().toLowerCase(Locale.ROOT);
    if (reply.status() / 100 == 3) {
      throw new ServiceFailure(
          url, "it answered with a redirect (" + reply.status() + "), which is not followed");
    }
    if (reply.status() != 200) {
      String start = new String(reply.body(), 0, Math.min(reply.body().length, QUOTED), UTF_8);
      throw new ServiceFailure(
          url,
          "it answered "
              + reply.status()
              + (type.equals("text/plain") ? ", " + firstLine(start) : ""));
    }
    if (!type.matches("(application|text)/(sparql-results\\+)?(json|xml)")) {
      throw new ServiceFailure(
          url, "it answered with '" + firstLine(type) + "', and not with rows in JSON or XML");
    }
    Lang syntax = type.endsWith("json") ? ResultSetLang.RS_JSON : ResultSetLang.RS_XML;
    List<Binding> rows = new ArrayList<>();
    try {
      RowSet read =
          RowSetReaderRegistry.createReader(syntax)
              .read(new ByteArrayInputStream(reply.body()), new Context());
      read.forEachRemaining(row -> rows.add(admitted(row)));
    } catch (QueryCancelledException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // The readers pass on whatever their JSON or XML parser throws.
      throw new ServiceFailure(
          url, "its answer cannot be read (" + firstLine(String.valueOf(e.getMessage())) + ")");
    }
    return rows;
  }

  /** A value from outside may be no larger than one that the query could have built itself. */
  private Binding admitted(Binding row) {
    budget.tick();
    kept.add(ServiceCall.ROW_BYTES);
    row.forEach(
        (variable, value) -> {
          if (value.isTripleTerm()) {
            throw new IllegalArgumentException("SPARQL 1.1 has no triple terms");
          }
          kept.add(QueryBudget.bytesOf(value));
          budget.checkSize(value);
        });
    return row;
  }

  private static String firstLine(String text) {
    return StringUtils.stripEnd(
        StringUtils.abbreviate(text.strip().lines().findFirst().orElse(""), QUOTED), ".");
  }
}
