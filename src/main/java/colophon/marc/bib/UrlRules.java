package colophon.marc.bib;

import colophon.marc.MarcRecord;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.vocabulary.RDFS;

/** The rules for web addresses. Only a well-formed one ever becomes an IRI. */
final class UrlRules {
  private static final Pattern WEB = Pattern.compile("(?i)(?:https?|ftp)://[^/?#\\s]+\\S*");

  private static final Pattern HOME_PAGE = Pattern.compile("(?i)https?://www\\.[^/?#]+/?");

  private static final String VOLUME = "RDACarrierType/1049";

  private UrlRules() {}

  static Optional<Node> iri(String text) {
    try {
      return WEB.matcher(text).matches() && IRIx.create(text).isReference()
          ? Optional.of(NodeFactory.createURI(text))
          : Optional.empty();
    } catch (IRIException e) {
      return Optional.empty();
    }
  }

  static void address(RuleContext step) {
    MappingRow row = step.row();
    step.field()
        .offer(
            row.subfields(),
            text -> {
              String end = row.pattern() == null ? text.strip() : row.extract(text);
              Optional<Node> address = end.isEmpty() ? Optional.empty() : iri(row.detail() + end);
              address.ifPresent(iri -> step.subject().add(row.property(), iri));
              return address.isPresent();
            });
  }

  /** A table of contents or a review is somewhere else, and its URL does not name the resource. */
  static void link(RuleContext step) {
    String remark =
        step.data().values("3yz").stream()
            .map(IsbdPunctuation::strip)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("; "));
    for (String value : step.data().values(step.row().subfields())) {
      String url = value.strip();
      if (url.isEmpty()) {
        continue;
      }
      if (step.field().hasAny("5") && step.row().on() == EntityLevel.MANIFESTATION) {
        for (EntityDraft copy : step.target().subjects(EntityLevel.ITEM, step.field())) {
          iri(url).ifPresent(iri -> copy.add(RDFS.Nodes.seeAlso, iri));
          copy.text(Lrm.hasNote, remark.isEmpty() ? url : remark + ": " + url);
        }
      } else if (isOwn(step, url)) {
        step.name(url).text(Lrm.hasNote, remark);
      } else {
        iri(url).ifPresent(iri -> step.subject().add(RDFS.Nodes.seeAlso, iri));
        String label = remark.isEmpty() ? kindOfLink(step) : remark;
        step.subject().text(Isbdm.noteOnManifestationAssociated, label + ": " + url);
      }
    }
    step.field().use(step.row().subfields() + "3yz");
  }

  private static String kindOfLink(RuleContext step) {
    return step.data().indicator2() == '1' ? "Version of the resource" : "Related resource";
  }

  /** An online version is not the print or the microfiche, and a site's home page is not a book. */
  private static boolean isOwn(RuleContext step, String url) {
    char relationship = step.data().indicator2();
    if (relationship != '0' && ("234".indexOf(relationship) >= 0 || step.field().hasAny("3"))) {
      return false;
    }
    if (!(step.target() instanceof RecordEntities resource)) {
      return true;
    }
    MarcRecord record = resource.record();
    boolean homePage =
        relationship != '0'
            && record.level() == 'm'
            && record.type() == 'a'
            && HOME_PAGE.matcher(url).matches();
    boolean printed =
        record.field("260", "264", "300").isPresent()
            && (record.value("338", 'b').equals("nc") || record.value("338", '0').endsWith(VOLUME));
    boolean version = relationship == '1' || printed;
    return !homePage
        && (!version || isOnline(record))
        && !resource.reproductions().isReproducedElsewhere();
  }

  static boolean isOnline(MarcRecord record) {
    int form = "efgkor".indexOf(record.type()) >= 0 ? 29 : 23;
    return "os".indexOf(record.control("008").at(form)) >= 0
        || record.values("338", 'b').contains("cr");
  }
}
