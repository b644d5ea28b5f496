package colophon.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/**
 * What a record says, before grouping.
 *
 * @param things what each {@link Ref} stands for; a thing refers only to those before it
 * @param triples statements whose subjects and objects may be refs
 * @param problems a violation among them refuses the record
 * @param unmapped the fields and subfields that no statement came from, such as {@code 999} and
 *     {@code 245$k}, once for each occurrence
 */
public record Description(
    List<Thing> things, List<Triple> triples, List<Problem> problems, List<String> unmapped) {

  /** Gathers a description. Saying the same thing twice is harmless. */
  public static final class Builder {
    static {
      // Jena cannot start up from the first use of RDF.Nodes.
      JenaSystem.init();
    }

    private static final int USUAL_THINGS = 90;
    private static final int USUAL_TRIPLES = 350;

    private final SourceRecord source;
    private final Map<Thing, Ref> refs = HashMap.newHashMap(USUAL_THINGS);
    private final List<Thing> things = new ArrayList<>();
    private final Set<Triple> triples = LinkedHashSet.newLinkedHashSet(USUAL_TRIPLES);
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final List<String> unmapped = new ArrayList<>();

    public Builder(SourceRecord source) {
      this.source = source;
    }

    public SourceRecord source() {
      return source;
    }

    /** A thing that is grouped with other records' mentions of it. The mapper gives its type. */
    public Ref mention(Mention mention) {
      return refTo(mention);
    }

    /** An item of this record alone, with its type and label. */
    public Ref item(String key, String label) {
      Ref item = refTo(new Thing.Fixed("item/" + Ids.of(source.id(), key)));
      add(item, RDF.Nodes.type, Lrm.Item);
      text(item, RDFS.Nodes.label, label);
      return item;
    }

    /** Something that is not grouped, at a path under the base. The mapper gives type and label. */
    public Ref fixed(String path) {
      return refTo(new Thing.Fixed(path));
    }

    /** A nomen of the owner, linked by {@code R13} or a narrower property. */
    public Ref nomen(Ref owner, Node property, Node category, String string) {
      Ref nomen = refTo(new Thing.Nomen(owner, Thing.Nomen.idOf(category, string)));
      triples.addAll(nomenTriples(owner, property, nomen, category, string));
      return nomen;
    }

    /**
     * States the record's provenance, and returns the record.
     *
     * @param identifier the 001 or the description's id; empty if it has none
     */
    public Ref describes(Ref topic, String identifier) {
      Ref record = fixed("record/" + source.id());
      add(record, RDF.Nodes.type, Col.Record);
      add(record, FOAF.primaryTopic.asNode(), topic);
      text(record, DCTerms.identifier.asNode(), identifier);
      text(record, Col.source, source.source());
      return record;
    }

    public void add(Node subject, Node property, Node object) {
      triples.add(Triple.create(subject, property, object));
    }

    /** Adds a plain string, unless it is blank. */
    public void text(Node subject, Node property, String value) {
      if (!value.isBlank()) {
        add(subject, property, NodeFactory.createLiteralString(value));
      }
    }

    public void report(Problem problem) {
      problems.add(problem);
    }

    public void unmapped(String fieldOrSubfield) {
      unmapped.add(fieldOrSubfield);
    }

    public Description build() {
      return new Description(
          List.copyOf(things), List.copyOf(triples), List.copyOf(problems), List.copyOf(unmapped));
    }

    private Ref refTo(Thing thing) {
      return refs.computeIfAbsent(
          thing,
          added -> {
            things.add(added);
            return new Ref(things.size() - 1);
          });
    }
  }

  /** The statements that every minted nomen has. */
  public static List<Triple> nomenTriples(
      Node owner, Node property, Node nomen, Node category, String string) {
    Node literal = NodeFactory.createLiteralString(string);
    return List.of(
        Triple.create(owner, property, nomen),
        Triple.create(nomen, RDF.Nodes.type, Lrm.Nomen),
        Triple.create(nomen, Lrm.hasCategoryOfNomen, category),
        Triple.create(nomen, Lrm.hasNomenString, literal),
        Triple.create(nomen, RDFS.Nodes.label, literal));
  }
}
