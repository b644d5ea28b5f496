package colophon.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Bundled;
import colophon.model.Iris;
import colophon.model.Units;
import colophon.query.result.ResultFormat;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;

/** Stores for the tests of queries, and short ways to ask them. */
public final class Stores {
  private Stores() {}

  public static Store empty() {
    return Store.temporary(Iris.parse(Iris.DEFAULT_BASE), Mappers.standard());
  }

  public static Store demo() {
    Store store = empty();
    for (String file : Bundled.lines("data/index.txt")) {
      String source = file.replaceAll(".*/|\\..*", "");
      load(store, file.endsWith(".ttl") ? source : "main", file, Bundled.text("data/" + file));
    }
    return store;
  }

  public static void load(Store store, String source, String name, String content) {
    Units units =
        Inputs.of(
            name, new ByteArrayInputStream(content.getBytes(UTF_8)), InputOptions.into(source));
    store.load(units, LoadOptions.into(source), LoadListener.SILENT);
  }

  static void update(Sparql sparql, Store store, String text) {
    sparql.update(store, store.read(snapshot -> sparql.parseUpdate(snapshot, text)));
  }

  static String answer(Sparql sparql, Store store, String text, String format) {
    try (Snapshot snapshot = store.snapshot()) {
      Query query = sparql.parse(snapshot, text);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      sparql.answer(snapshot, query, ResultFormat.named(format, query), out);
      return out.toString(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows of a table as CSV, or the triples of a graph. */
  static List<String> rows(Sparql sparql, Store store, String text) {
    boolean isGraph = text.matches("(?s)(.*\\s)?(CONSTRUCT|DESCRIBE).*");
    return answer(sparql, store, text, isGraph ? "nt" : "csv")
        .lines()
        .skip(isGraph ? 0 : 1)
        .toList();
  }

  /** The quads in memory, with their union as the default graph. */
  static DatasetGraph copy(Store store) {
    DatasetGraph copy = DatasetGraphFactory.createGeneral();
    try (Snapshot snapshot = store.snapshot()) {
      snapshot.dataset().find().forEachRemaining(copy::add);
      snapshot.graph().find().forEach(copy.getDefaultGraph()::add);
    }
    return copy;
  }
}
