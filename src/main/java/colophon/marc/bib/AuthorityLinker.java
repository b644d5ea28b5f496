package colophon.marc.bib;

import colophon.cluster.key.EntityIris;
import colophon.marc.DataField;
import colophon.model.Col;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.SKOS;

/** Links a thing to the authority record in $0 and to the real-world object in $1. */
final class AuthorityLinker {

  private static final Pattern PREFIXED = Pattern.compile("\\([^()]+\\) ?\\S.*");
  private static final Pattern WRAPPING = Pattern.compile("^\\(uri\\) ?|[.,;]$");
  private static final Node SYSTEM_NUMBER = Col.term("systemNumber");

  private AuthorityLinker() {}

  /** A number with no known IRI is kept as a nomen, if it says whose it is. */
  static void link(RuleContext step, Ref thing) {
    if (!step.field().hasAny("01") || isOfAnExpression(step) || isOfAPart(step.data())) {
      return;
    }
    EntityDraft draft = step.resource().about(thing);
    step.field().offer("0", text -> link(draft, SKOS.exactMatch.asNode(), text));
    step.field().offer("1", text -> link(draft, OWL.sameAs.asNode(), text));
  }

  /** The authority record of "Emma. French" is not that of the work. */
  private static boolean isOfAnExpression(RuleContext step) {
    return step.row().rule() != MappingRule.EXPRESSION
        && step.row().rule() != MappingRule.AGENT
        && step.field().hasAny("los");
  }

  /** Some catalogues follow each part of a subdivided heading with that part's own number. */
  private static boolean isOfAPart(DataField heading) {
    return heading.tag().startsWith("6")
        && heading.subfields().stream()
            .dropWhile(subfield -> !subfield.in("01"))
            .anyMatch(subfield -> subfield.in("vxyz"));
  }

  private static boolean link(EntityDraft thing, Node property, String subfield) {
    String text = WRAPPING.matcher(subfield.strip()).replaceAll("");
    Optional<Node> iri = UrlRules.iri(EntityIris.of(text).orElse(text));
    if (iri.isPresent()) {
      thing.add(property, iri.get());
    } else if (PREFIXED.matcher(text).matches()) {
      thing.name(Lrm.hasAppellation, SYSTEM_NUMBER, text);
    } else {
      return false;
    }
    return true;
  }
}
