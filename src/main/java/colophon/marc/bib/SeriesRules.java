package colophon.marc.bib;

import colophon.marc.DataField;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.SeriesStatements;
import colophon.marc.heading.Heading;
import colophon.marc.role.RelatorTerms;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * Links an edition to its series. The link starts at the manifestation, since a novel is not a part
 * of every series that has reprinted it.
 */
final class SeriesRules {
  private static final Node ISSN = Col.term("issn");
  private static final Node DESIGNATION = Col.term("designation");

  private SeriesRules() {}

  /** A series statement stands in for the heading only where the record has none. */
  static void link(RuleContext step) {
    RecordEntities resource = step.resource();
    String tag = step.field().tag();
    boolean linking = tag.equals("760");
    if (tag.equals("490")
        && resource.record().field("760", "800", "810", "811", "830").isPresent()) {
      return;
    }
    // An illustrator's entry for a series names the same series as its author's.
    if (tag.equals("800")
        && resource.record().fields("800").size() > 1
        && RelatorTerms.of(step.data()).equals(Set.of("ill"))) {
      return;
    }
    DataField cited = linking ? resource.numbers().removedFrom(step.data()) : step.data();
    (tag.startsWith("4") ? SeriesStatements.split(cited) : List.of(cited))
        .forEach(one -> link(step, one));
  }

  private static void link(RuleContext step, DataField cited) {
    Optional<Ref> series = step.resource().headings().work(cited);
    if (series.isEmpty()) {
      return;
    }
    step.subject().add(step.row().property(), series.get());
    step.heads(series.get());
    number(step, cited, series.get());
    if (cited.tag().startsWith("8")) {
      String title = new Heading(cited).main();
      step.field()
          .offer("v", volume -> designate(step.subject(), IsbdPunctuation.strip(volume), title));
    }
  }

  /** What has an ISSN is a serial, and so an aggregating work (LRM 5.8). */
  static void number(RuleContext step, DataField cited, Ref work) {
    boolean personal =
        cited.tag().equals("800") || (cited.has('t') && cited.value('a').contains(","));
    Optional<String> issn = personal ? Optional.empty() : IdentifierRules.issnIn(cited.value('x'));
    if (issn.isPresent()) {
      EntityDraft serial = step.resource().about(work);
      serial.name(Lrm.hasAppellation, ISSN, issn.get());
      serial.add(Lrm.hasCategoryOfWork, Col.serial);
      serial.add(Lrm.hasCategoryOfWork, Col.aggregating);
      step.field().use("x");
    }
  }

  private static boolean designate(EntityDraft manifestation, String volume, String series) {
    if (!volume.isEmpty()) {
      manifestation
          .name(Isbdm.numericDesignation, DESIGNATION, volume)
          .text(Lrm.hasContextOfUse, series);
    }
    return !volume.isEmpty();
  }
}
