package colophon.marc.local;

import colophon.marc.bib.BibliographicMapper;
import colophon.marc.bib.MappingRow;
import colophon.marc.bib.MappingRule;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.FieldSelector;
import colophon.marc.bib.field.LocalFields;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Lrm;
import colophon.model.Ontology;
import colophon.model.SourceRecord;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Makes a mapping row of a line, if the ontology allows what the row would state. */
final class MappingRowParser {
  static final Node MANIFESTATION_NOTE = MappingTables.term("isbdm:P1207");

  private static final Set<MappingRule> GIVING_TEXT =
      EnumSet.of(MappingRule.TEXT, MappingRule.NOTE, MappingRule.EACH, MappingRule.FLAG);
  private static final Map<Node, EntityLevel> LEVELS =
      Map.of(
          Lrm.Work, EntityLevel.WORK,
          Lrm.Expression, EntityLevel.EXPRESSION,
          Lrm.Manifestation, EntityLevel.MANIFESTATION,
          Lrm.Item, EntityLevel.ITEM);
  private static final Node RES = MappingTables.term("lrmer:E1");

  private MappingRowParser() {}

  static MappingRow parse(RuleRow line, FieldSelector field, boolean ofItem) {
    line.useOnly(
        RuleColumn.FIELD,
        RuleColumn.SUBFIELDS,
        RuleColumn.ON,
        RuleColumn.PROPERTY,
        RuleColumn.DETAIL,
        RuleColumn.PATTERN);
    MappingRule rule = MappingTables.constant(MappingRule.class, line.rule().replace('-', '_'));
    boolean note = GIVING_TEXT.contains(rule) && line.cell(RuleColumn.PROPERTY).isEmpty();
    Node named = note ? Lrm.hasNote : term(line.required(RuleColumn.PROPERTY));
    EntityLevel on = level(line, named, ofItem);
    Node property = note && on == EntityLevel.MANIFESTATION ? MANIFESTATION_NOTE : named;
    requireFit(line, rule, property);
    MappingRow row =
        new MappingRow(
            field.indicator1(),
            field.indicator2(),
            line.requiredSubfields(),
            on,
            rule,
            property,
            detail(line, rule),
            line.pattern().orElse(null));
    tryOut(line, field, row);
    return row;
  }

  /** A term of Colophon's ontology by its prefix, or any other by its IRI. */
  private static Node term(String written) {
    String bare = StringUtils.strip(written, "<>");
    Ontology ontology = Ontology.standard();
    String iri = ontology.prefixes().expandPrefix(bare);
    if (iri.equals(bare) && !bare.matches("https?://[^\\s<>\"{}|\\\\^`]+")) {
      throw new BadRuleException(
          "'%s' is neither a term with a known prefix, such as isbdm:P1207, nor a whole IRI.",
          written);
    }
    Node term = NodeFactory.createURI(iri);
    if (isOurs(term) && !ontology.graph().contains(term, Node.ANY, Node.ANY)) {
      throw new BadRuleException("The ontology has no term %s.", written);
    }
    return term;
  }

  private static boolean isOurs(Node term) {
    return Stream.of("lrmer", "isbdm", "col", "frbrer")
        .map(Ontology.standard().prefixes()::getNsPrefixURI)
        .anyMatch(term.getURI()::startsWith);
  }

  private static EntityLevel level(RuleRow line, Node property, boolean ofItem) {
    String written = line.cell(RuleColumn.ON);
    Set<Node> domains = classes(property, RDFS.Nodes.domain);
    Optional<EntityLevel> domain =
        domains.stream().map(LEVELS::get).filter(Objects::nonNull).findFirst();
    if (domain.isEmpty() && !domains.isEmpty()) {
      throw new BadRuleException(
          "%s is not a property of a work, an expression, a manifestation or an item.",
          line.cell(RuleColumn.PROPERTY));
    }
    if (written.isEmpty()) {
      return domain.orElse(ofItem ? EntityLevel.ITEM : EntityLevel.MANIFESTATION);
    }
    EntityLevel level = EnumUtils.getEnumIgnoreCase(EntityLevel.class, written);
    if (level == null) {
      throw new BadRuleException(
          "'%s' in the column 'on' is not work, expression, manifestation or item.", written);
    }
    if (domain.filter(own -> own != level).isPresent()) {
      throw new BadRuleException(
          "%s is a property of the %s, and not of the %s.",
          line.cell(RuleColumn.PROPERTY), RuleRow.normalName(domain.get().name()), written);
    }
    return level;
  }

  /** A rule gives the kind of value that it gives in Colophon's own rows. */
  private static void requireFit(RuleRow line, MappingRule rule, Node property) {
    Set<Node> ranges = classes(property, RDFS.Nodes.range);
    List<Node> usual = standardRows(rule).map(MappingRow::property).distinct().toList();
    if (usual.contains(property) || !isOurs(property)) {
      return;
    }
    boolean fits =
        !Ontology.standard().graph().contains(property, RDF.Nodes.type, OWL2.Class.asNode())
            && (GIVING_TEXT.contains(rule)
                ? ranges.isEmpty()
                    && !Ontology.standard()
                        .superProperties(property)
                        .contains(Lrm.isAssociatedWithRes)
                : usual.stream()
                    .anyMatch(other -> isLike(ranges, classes(other, RDFS.Nodes.range))));
    if (!fits) {
      throw new BadRuleException(
          "The rule '%s' does not give the kind of value that %s has. It goes with properties such as %s.",
          line.rule(),
          line.cell(RuleColumn.PROPERTY),
          usual.stream()
              .limit(3)
              .map(other -> Ontology.standard().prefixes().shortForm(other.getURI()))
              .collect(Collectors.joining(", ")));
    }
  }

  private static boolean isLike(Set<Node> ranges, Set<Node> others) {
    return ranges.equals(others) || !Collections.disjoint(ranges, others);
  }

  /** Where Colophon's own rows for the rule all name a category, so must this one. */
  private static String detail(RuleRow line, MappingRule rule) {
    if (standardRows(rule).allMatch(row -> row.detail().startsWith("col:"))) {
      return term(line.required(RuleColumn.DETAIL)).getURI();
    }
    return rule == MappingRule.FLAG
        ? line.required(RuleColumn.DETAIL)
        : line.cell(RuleColumn.DETAIL);
  }

  /** A row that makes the mapper fail would cost each record with that field all its statements. */
  private static void tryOut(RuleRow line, FieldSelector field, MappingRow row) {
    try {
      BibliographicMapper.map(
          new SourceRecord("", "", "", ""),
          field.sampleRecord(row.subfields()),
          LocalFields.NONE,
          each -> each.tag().equals(field.tag()) ? List.of(row) : List.of());
    } catch (RuntimeException e) {
      throw new BadRuleException(
          "The rule '%s' cannot read field %s with these values. Use 'like' to read it as a standard field.",
          line.rule(), field.tag());
    }
  }

  private static Stream<MappingRow> standardRows(MappingRule rule) {
    return MappingRow.all().filter(row -> row.rule() == rule);
  }

  /** The domains or ranges of a property and of those above it, but for Res, which is anything. */
  private static Set<Node> classes(Node property, Node end) {
    Ontology ontology = Ontology.standard();
    return ontology.superProperties(property).stream()
        .flatMap(each -> ontology.objects(each, end).stream())
        .filter(
            type ->
                !type.equals(RES) && type.isURI() && type.getNameSpace().equals(RES.getNameSpace()))
        .collect(Collectors.toSet());
  }
}
