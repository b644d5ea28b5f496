package colophon.store;

import colophon.cluster.key.TextFolding;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ontology;
import colophon.model.Problem;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.update.UpdateFactory;
import org.apache.jena.update.UpdateRequest;
import org.apache.jena.vocabulary.RDF;

/**
 * A record format for testing the store apart from MARC. A card reads {@code
 * title|author|born|language|place|part of}, and gives one thing of each tier of grouping.
 */
final class Cards {
  static final Iris IRIS = new Iris(Iris.DEFAULT_BASE);

  private Cards() {}

  static Unit card(String source, String number, String content) {
    return new Unit.Put(
        "card " + number, List.of(), new SourceRecord(source, number, "card", content));
  }

  static Unit deletion(String number) {
    return new Unit.Delete("deletion " + number, List.of(), number);
  }

  static Unit turtle(String name, String text) {
    return new Unit.Rdf(
        name,
        List.of(),
        sink -> {
          RDFParser.fromString(text, Lang.TRIG)
              .base(IRIS.base())
              .prefixes(PrefixMapFactory.create(Ontology.standard().prefixes()))
              .toDatasetGraph()
              .find()
              .forEachRemaining(sink);
          return List.of();
        });
  }

  static LoadReport load(Store store, Unit... units) {
    return store.load(List.of(units)::forEach, LoadOptions.into("main"), LoadListener.SILENT);
  }

  static void update(Store store, String update) {
    var request = new UpdateRequest();
    request.setPrefixMapping(
        PrefixMapping.Factory.create().setNsPrefixes(Ontology.standard().prefixes()));
    UpdateFactory.parse(request, update, IRIS.base());
    store.write(dataset -> UpdateExec.dataset(dataset).update(request).execute());
  }

  static Set<Quad> quads(Store store) {
    return store.read(
        snapshot -> Iter.toSet(snapshot.dataset().findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY)));
  }

  static Node manifestation(String number) {
    return IRIS.resolve("manifestation/" + SourceRecord.idOf("main", number));
  }

  static Node follow(Store store, Node start, Node... path) {
    return store.read(
        snapshot -> {
          Node at = start;
          for (Node step : path) {
            at = snapshot.graph().find(at, step, Node.ANY).next().getObject();
          }
          return at;
        });
  }

  static Description map(SourceRecord record) {
    String[] field = record.content().split("\\|", -1);
    var out = new Description.Builder(record);
    if (field[0].isEmpty()) {
      out.report(Problem.violation("no-title", "It has no title."));
    }
    Ref book =
        out.mention(
            new Mention(
                Kind.MANIFESTATION,
                List.of(Key.ofRecord(record)),
                Map.of(),
                true,
                9,
                field[0],
                ""));
    out.describes(book, record.identity());
    out.nomen(book, Isbdm.titleProper, Col.title, field[0]);
    out.add(
        book,
        Isbdm.categoryOfCarrier,
        NodeFactory.createURI("http://rdaregistry.info/termList/RDACarrierType/1049"));
    out.add(
        book,
        Isbdm.mediaType,
        NodeFactory.createURI("http://rdaregistry.info/termList/RDAMediaType/1007"));
    out.add(
        book,
        Isbdm.categoryOfEmbodiedContent,
        NodeFactory.createURI("http://rdaregistry.info/termList/RDAContentType/1020"));
    out.text(book, Isbdm.unitaryStructure, "single unit");

    String name = TextFolding.name(field[1]);
    List<Key> keys = new ArrayList<>(List.of(Key.of(Key.Role.NAME, name)));
    if (!field[2].isEmpty()) {
      keys.addFirst(Key.of(Key.Role.NAME, name + " " + field[2]));
    }
    String heading = (field[1] + " " + field[2]).strip();
    Ref author =
        out.mention(
            new Mention(
                Kind.AGENT,
                keys,
                field[2].isEmpty() ? Map.of() : Map.of("birth", field[2]),
                false,
                heading.length(),
                heading,
                heading));
    out.add(author, RDF.Nodes.type, Lrm.Person);
    Ref work =
        out.mention(
            named(
                Kind.WORK,
                Key.scoped(Key.Role.NAME, author, TextFolding.name(field[0])),
                field[0]));
    Ref expression =
        out.mention(
            named(
                Kind.EXPRESSION,
                Key.scoped(Key.Role.NAME, work, field[3]),
                field[0] + " in " + field[3]));
    out.add(work, Lrm.wasCreatedByWork, author);
    out.add(expression, Lrm.realizes, work);
    out.text(expression, Lrm.hasLanguageOfExpression, field[3]);
    out.add(
        expression,
        Lrm.hasCategoryOfExpression,
        field[3].equals("eng") ? Col.original : Col.aggregating);
    out.add(book, Isbdm.expressionEmbodied, expression);
    Ref place =
        out.mention(named(Kind.PLACE, Key.of(Key.Role.NAME, TextFolding.name(field[4])), field[4]));
    out.add(book, Isbdm.placeOfPublication, place);
    out.add(work, Lrm.hasAsSubject, place);
    if (!field[5].isEmpty()) {
      out.add(book, Isbdm.superUnit, manifestation(field[5]));
    }
    return out.build();
  }

  private static Mention named(Kind kind, Key key, String name) {
    return new Mention(kind, List.of(key), Map.of(), false, 0, name, name);
  }
}
