package colophon.marc.bib;

import colophon.cluster.key.EntityIris;
import colophon.marc.DataField;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** Links a thing to the authority record in $0 and to the real-world object in $1. */
final class AuthorityLinker {

  private static final Pattern PREFIXED = Pattern.compile("\\([^()]+\\) ?\\S.*");
  private static final Pattern WRAPPING = Pattern.compile("^\\(uri\\) ?|[.,;]$");
  private static final Pattern OF_AGENTS = Pattern.compile("/rwo/agents/|isni\\.org|orcid\\.org");
  private static final Pattern OF_WHOLE_HEADINGS = Pattern.compile("fst\\d|/fast/|D\\d+Q\\d");
  private static final Node SYSTEM_NUMBER = Col.term("systemNumber");

  private AuthorityLinker() {}

  /** A number with no known IRI is kept as a nomen, if it says whose it is. */
  static void link(RuleContext step, Ref thing) {
    if (!step.field().hasAny("01") || isOfAnExpression(step) || isOfAPart(step.data())) {
      return;
    }
    EntityDraft draft = step.resource().about(thing);
    boolean sure = !new Heading(step.data()).isSubdivided() || isOfWholeHeadings(step.data());
    Node record = sure ? SKOS.exactMatch.asNode() : RDFS.Nodes.seeAlso;
    Node object = sure ? OWL.sameAs.asNode() : RDFS.Nodes.seeAlso;
    step.field().offer("0", text -> isOfWhole(step, text) && link(draft, record, text));
    step.field().offer("1", text -> isOfWhole(step, text) && link(draft, object, text));
  }

  /**
   * FAST has a number for each subdivided heading, and MeSH shows a qualifier in the number.
   * Elsewhere a number after the last subdivision may be the main term's.
   */
  private static boolean isOfWholeHeadings(DataField heading) {
    return heading.values('0').stream()
        .anyMatch(number -> OF_WHOLE_HEADINGS.matcher(number).find());
  }

  /** The authority record of "Emma. French" is not that of the work. */
  private static boolean isOfAnExpression(RuleContext step) {
    return step.row().rule() != MappingRule.EXPRESSION
        && step.row().rule() != MappingRule.AGENT
        && step.field().hasAny("los");
  }

  /** Some catalogues follow each part of a heading with that part's own number. */
  private static boolean isOfAPart(DataField heading) {
    String parts = heading.tag().startsWith("6") ? "tvxyz" : "t";
    return heading.subfields().stream()
        .dropWhile(subfield -> !subfield.in("a"))
        .dropWhile(subfield -> !subfield.in("01"))
        .anyMatch(subfield -> subfield.in(parts));
  }

  /**
   * Many systems put the name's number on a name and title, and the main term's on a subdivided
   * subject. So there a number counts only if no other heading has it, and its authority
   * establishes such wholes.
   */
  private static boolean isOfWhole(RuleContext step, String number) {
    Heading heading = new Heading(step.data());
    boolean titled = heading.hasName() && step.data().has('t');
    if (!titled && !heading.isSubdivided()) {
      return true;
    }
    boolean repeated =
        step.resource().record().dataFields().stream()
            .anyMatch(
                other ->
                    other.values("01").contains(number)
                        && !other.tag().equals("880")
                        && !new Heading(other).text().equals(heading.text()));
    return !repeated
        && (!titled
            || EntityIris.of(number).filter(iri -> !OF_AGENTS.matcher(iri).find()).isPresent());
  }

  private static boolean link(EntityDraft thing, Node property, String subfield) {
    String text = WRAPPING.matcher(subfield.strip()).replaceAll("");
    Optional<Node> iri = UrlRules.iri(EntityIris.of(text).orElse(text));
    if (iri.isPresent()) {
      thing.add(property, iri.get());
    } else if (PREFIXED.matcher(text).matches() && !property.equals(RDFS.Nodes.seeAlso)) {
      thing.name(Lrm.hasAppellation, SYSTEM_NUMBER, text);
    } else {
      return false;
    }
    return true;
  }
}
