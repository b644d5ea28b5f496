package colophon.web.section;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ontology;
import colophon.search.EntityType;
import colophon.web.context.BoundedReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.view.Block;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;
import org.apache.jena.vocabulary.SKOSXL;

/**
 * A resource's statements as rows. Each section of a page takes the ones that it shows, so none
 * appears twice. Each fact is given once, by its finest property: a publisher is not also listed as
 * a creator and as an associated agent.
 */
public final class StatementRows {
  private static final Node DISPLAY_ORDER = Col.term("displayOrder");
  private static final List<Node> BOUNDS = List.of(Lrm.hasBeginning, Lrm.hasEnding);
  private static final Pattern WHOLE_DAY = Pattern.compile("T(?:00:00:00|23:59:59)Z$");
  private static final int ROW_LENGTH = 40;
  private static final int FEW_CLASSES = 6;
  private static final Set<EntityType> BIBLIOGRAPHIC =
      Set.of(EntityType.WORK, EntityType.EXPRESSION, EntityType.MANIFESTATION, EntityType.ITEM);

  private final PageSubject subject;
  private final BoundedReader lookup;
  private final Ontology ontology;
  private final TracingDisplay references;
  private final SupportedValues supported;
  private final boolean merged;
  private final Set<PropertyStep> left = new LinkedHashSet<>();
  private final Map<Node, Set<Node>> implied = new HashMap<>();

  public StatementRows(PageSubject subject) {
    this.subject = subject;
    lookup = subject.lookup;
    ontology = lookup.ontology();
    left.addAll(lookup.steps(subject.node, false));
    // What has an inverse is among the resource's own statements already.
    lookup.steps(subject.node, true).stream()
        .filter(step -> inverses(step.property()).isEmpty())
        .forEach(left::add);
    supported = new SupportedValues(subject);
    merged = subject.type == EntityType.MANIFESTATION && lookup.isMerged(subject.node);
    references = new TracingDisplay(subject);
    skip(RDFS.Nodes.label);
    if (subject.type != EntityType.RESOURCE) {
      skip(
          TracingDisplay.REFERENCE,
          TracingDisplay.TARGET,
          SKOS.hiddenLabel.asNode(),
          SKOSXL.hiddenLabel.asNode());
      skip(RDF.Nodes.type);
    }
  }

  /** Leaves out properties that the page shows in a way of its own, in both directions. */
  public void skip(Node... properties) {
    List<Node> skipped = List.of(properties);
    left.removeIf(step -> skipped.contains(step.property()));
  }

  /** Leaves out a property with all that refine it. */
  public void skipBelow(Node property) {
    skip(ontology.subProperties(property).toArray(Node[]::new));
  }

  /** Leaves out SKOS's copies of the nomens. */
  public void skipNamesAsText() {
    skip(
        SKOS.prefLabel.asNode(),
        SKOS.altLabel.asNode(),
        SKOSXL.prefLabel.asNode(),
        SKOSXL.altLabel.asNode());
  }

  /** Takes all that is left of the resource's own statements, in the order of display. */
  public List<Block> rows() {
    return rows(property -> true, ROW_LENGTH);
  }

  public List<Block> rows(Predicate<Node> properties, int length) {
    List<Block.Row> rows = new ArrayList<>();
    for (PropertyStep step : take(each -> !each.backwards() && properties.test(each.property()))) {
      boolean ranked = supported.ranks(step);
      List<Node> ends =
          ranked
              ? supported.withoutRepeats(step).stream()
                  .filter(end -> !isRepeated(step, end))
                  .limit(
                      step.property().equals(Lrm.hasAsSubject) ? PageSubject.PREVIEW : FEW_CLASSES)
                  .toList()
              : finest(step, length);
      if (merged) {
        ends = NearDuplicates.without(subject, step.property(), ends);
      }
      List<TextValue> values =
          ends.stream()
              .filter(end -> !references.hides(step, end))
              .map(end -> value(step, end))
              .toList();
      // owl:sameAs and skos:exactMatch have one heading.
      if (!values.isEmpty()
          && !rows.isEmpty()
          && rows.getLast().more().isEmpty()
          && rows.getLast().term().text().equals(term(step).text())) {
        values =
            Stream.concat(rows.removeLast().values().stream(), values.stream()).distinct().toList();
      }
      if (!values.isEmpty()) {
        rows.add(
            new Block.Row(term(step), values, subject.more(step, ranked ? values.size() : length)));
      }
    }
    return rows.isEmpty() ? List.of() : List.of(new Block.Rows(rows));
  }

  /** Takes what leads to works, expressions, editions or copies, and what leads here. */
  public List<Section> lists() {
    // A relator and an element of ISBDM may have one heading, such as "As publisher".
    Map<String, List<Block>> byHeading = new LinkedHashMap<>();
    for (PropertyStep step : take(each -> each.backwards() || leadsToResources(each))) {
      String heading = subject.labels.heading(step);
      Section section =
          subject.section(
              heading, step, finest(step, PageSubject.PREVIEW), end -> subject.card(step, end));
      byHeading.computeIfAbsent(heading, unused -> new ArrayList<>()).addAll(section.blocks());
    }
    return byHeading.entrySet().stream()
        .map(each -> Section.of(each.getKey(), each.getValue()))
        .toList();
  }

  /** Takes the roles that an agent has only in its own works, as links to their lists. */
  public List<TextValue> rolesInOwnWorks() {
    Predicate<PropertyStep> own =
        step ->
            step.backwards()
                && NodeLabels.isRelator(step.property())
                && lookup.follow(subject.node, step, 0, BoundedReader.SORTED).stream()
                    .allMatch(work -> lookup.has(work, Lrm.wasCreatedByWork, subject.node));
    return take(own).stream()
        .map(
            step ->
                TextValue.link(subject.labels.heading(step), subject.listing(step))
                    .withNote(subject.visit.count("count.works", lookup.count(subject.node, step))))
        .toList();
  }

  /** A value with what tells it from its neighbours: "ISBN", a scheme, or a reference's wording. */
  private TextValue value(PropertyStep step, Node end) {
    if (end.isLiteral() && BOUNDS.contains(step.property())) {
      TextValue instant = subject.marked(step, end);
      return TextValue.plain(WHOLE_DAY.matcher(instant.text()).replaceFirst(""))
          .withWhy(instant.why());
    }
    List<String> notes = new ArrayList<>(references.wording(step, end));
    if (step.property().equals(Isbdm.identifier)) {
      Stream.of(Lrm.hasCategoryOfNomen, Lrm.hasScheme)
          .flatMap(property -> lookup.values(end, property).stream())
          .filter(category -> !category.equals(Col.identifier))
          .forEach(category -> notes.add(subject.labels.text(category)));
    } else if (lookup.strings(end, SKOS.notation.asNode()).contains(subject.labels.text(end))) {
      lookup
          .first(end, SKOS.inScheme.asNode())
          .ifPresent(scheme -> notes.add(subject.labels.text(scheme)));
    }
    if (supported.ranks(step)) {
      notes.add(supported.note(step, end));
    } else if (lookup.isA(end, Lrm.Manifestation)) {
      notes.add(subject.cards.imprint(end));
    }
    notes.removeIf(String::isEmpty);
    return subject.marked(step, end).withNote(String.join(", ", notes));
  }

  private TextValue term(PropertyStep step) {
    return TextValue.link(subject.labels.heading(step), subject.labels.page(step.property()));
  }

  private boolean leadsToResources(PropertyStep step) {
    return !step.property().equals(Lrm.hasAsSubject)
        && lookup
            .first(subject.node, step.property())
            .map(lookup::typeOf)
            .filter(BIBLIOGRAPHIC::contains)
            .isPresent();
  }

  private List<PropertyStep> take(Predicate<PropertyStep> wanted) {
    List<PropertyStep> taken =
        left.stream()
            .filter(wanted)
            .sorted(
                Comparator.comparingInt(this::displayOrder)
                    .thenComparing(subject.labels::heading, subject.labels.textOrder()))
            .toList();
    taken.forEach(left::remove);
    return taken;
  }

  /** ISBDM's order for its elements, with roles before them and notes after everything else. */
  private int displayOrder(PropertyStep step) {
    for (Node order : ontology.objects(step.property(), DISPLAY_ORDER)) {
      if (order.isLiteral() && order.getLiteralValue() instanceof Integer position) {
        return position;
      }
    }
    if (NodeLabels.isRelator(step.property())) {
      return subject.type == EntityType.MANIFESTATION ? 500 : -1;
    }
    return implied(step.property()).contains(Lrm.hasNote) ? 2000 : 1000;
  }

  /** The first values that no finer property also leads to. */
  public List<Node> finest(PropertyStep step, int limit) {
    return subject.list(step, 0, Math.max(limit, ROW_LENGTH)).stream()
        .filter(end -> !isRepeated(step, end))
        .limit(limit)
        .toList();
  }

  private boolean isRepeated(PropertyStep step, Node end) {
    Node property = step.property();
    Node from = step.backwards() ? end : subject.node;
    Node to = step.backwards() ? subject.node : end;
    if (lookup.between(from, to).stream().anyMatch(other -> refines(other, property))) {
      return true;
    }
    // The other end may say it more exactly, by a property that has no inverse.
    Set<Node> inverses = inverses(property);
    return !inverses.isEmpty()
        && lookup.between(to, from).stream()
            .filter(other -> inverses(other).isEmpty())
            .anyMatch(other -> inverses.stream().anyMatch(inverse -> refines(other, inverse)));
  }

  private boolean refines(Node finer, Node property) {
    if (NodeLabels.isRelator(finer)) {
      return !NodeLabels.isRelator(property)
          && property.getURI().startsWith(Lrm.NS)
          && !property.equals(Lrm.hasAsSubject);
    }
    if (!implied(finer).contains(property)) {
      return false;
    }
    // Of two equivalents, the one that is not LRM's is worded for the case.
    return !implied(property).contains(finer)
        || (property.getURI().startsWith(Lrm.NS) && !finer.getURI().startsWith(Lrm.NS));
  }

  private Set<Node> implied(Node property) {
    return implied.computeIfAbsent(
        property,
        start ->
            Ontology.reach(
                start,
                each -> {
                  List<Node> above = bothWays(each, OWL.equivalentProperty.asNode());
                  above.addAll(ontology.objects(each, RDFS.Nodes.subPropertyOf));
                  return above;
                }));
  }

  private Set<Node> inverses(Node property) {
    List<Node> inverses = bothWays(property, OWL.inverseOf.asNode());
    if (ontology.graph().contains(property, RDF.Nodes.type, OWL.SymmetricProperty.asNode())) {
      inverses.add(property);
    }
    for (Node equivalent : bothWays(property, OWL.equivalentProperty.asNode())) {
      inverses.addAll(bothWays(equivalent, OWL.inverseOf.asNode()));
    }
    return Set.copyOf(inverses);
  }

  private List<Node> bothWays(Node term, Node property) {
    List<Node> others = new ArrayList<>(ontology.objects(term, property));
    others.addAll(ontology.subjects(property, term));
    return others;
  }
}
