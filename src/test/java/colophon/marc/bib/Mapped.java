package colophon.marc.bib;

import colophon.marc.MarcRecord;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ontology;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import colophon.model.Thing;
import colophon.model.Values;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** A description as lines that a cataloguer can read: {@code M P1038 title "Emma"}. */
record Mapped(Description description) {
  private static final PrefixMapping PREFIXES = Ontology.standard().prefixes();
  private static final Set<Node> OF_EVERY_NOMEN =
      Set.of(Lrm.hasCategoryOfNomen, Lrm.hasNomenString);
  private static final Set<Node> IN_BRACKETS =
      Set.of(RDF.Nodes.type, RDFS.Nodes.label, Lrm.hasBeginning, Lrm.hasEnding);

  /** Maps a record as it stands, without the upgrade to RDA. */
  static Mapped of(String lines) {
    MarcRecord record = MarcRecord.parse(lines);
    SourceRecord source = new SourceRecord("main", "test", MarcRecord.MARC21, record.content());
    return new Mapped(BibliographicMapper.map(source, record));
  }

  /** Every statement but what the brackets show, then what was left or reported. */
  Set<String> lines() {
    Set<String> lines = new TreeSet<>();
    for (Triple triple : description.triples()) {
      Node property = triple.getPredicate();
      boolean ofNomen = thing(triple.getSubject()) instanceof Thing.Nomen;
      // A record alone makes no family, and the store leaves that link out.
      if (!property.equals(Col.family)
          && !IN_BRACKETS.contains(property)
          && !(ofNomen && OF_EVERY_NOMEN.contains(property))) {
        lines.add(
            show(triple.getSubject()) + " " + show(property) + " " + show(triple.getObject()));
      }
    }
    description.unmapped().forEach(field -> lines.add("unmapped " + field));
    description.problems().forEach(problem -> lines.add(problem.severity() + " " + problem.rule()));
    return lines;
  }

  private Thing thing(Node ref) {
    return description.things().get(((Ref) ref).index());
  }

  private String show(Node node) {
    if (node.isLiteral()) {
      return '"' + node.getLiteralLexicalForm() + '"';
    } else if (node.isURI()) {
      boolean value = node.getURI().startsWith("http://rdaregistry.info/termList/");
      String name = PREFIXES.shortForm(node.getURI()).replaceFirst("^(lrmer|isbdm):", "");
      return value ? "<" + Values.standard().label(node, "en").orElseThrow() + ">" : name;
    } else if (thing(node) instanceof Mention mention) {
      return show(node, mention);
    } else if (thing(node) instanceof Thing.Nomen) {
      return show(value(node, Lrm.hasCategoryOfNomen)).replace("col:", "")
          + show(value(node, Lrm.hasNomenString));
    }
    String sort = ((Thing.Fixed) thing(node)).path().split("/", 2)[0];
    return sort.equals("record")
        ? sort
        : sort + "[" + value(node, RDFS.Nodes.label).getLiteralLexicalForm() + "]";
  }

  /** The record's own work, expression and manifestation are W, E and M. */
  private String show(Node node, Mention mention) {
    Optional<Thing> first =
        description.things().stream()
            .filter(thing -> thing instanceof Mention other && other.kind() == mention.kind())
            .findFirst();
    if (mention.established()
        || (mention.kind().tier() > 0 && first.equals(Optional.of(mention)))) {
      return mention.kind().name().substring(0, 1);
    }
    Node type = value(node, RDF.Nodes.type);
    String sort = type.equals(Lrm.CollectiveAgent) ? "body" : mention.kind().path();
    return (type.equals(Lrm.Person) ? "person" : sort) + "[" + mention.accessPoint() + "]";
  }

  private Node value(Node subject, Node property) {
    return description.triples().stream()
        .filter(triple -> triple.matches(subject, property, Node.ANY))
        .findFirst()
        .orElseThrow()
        .getObject();
  }
}
