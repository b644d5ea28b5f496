package colophon.harvest;

import colophon.model.Col;
import colophon.model.Lrm;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;

/** The first segments of minted IRIs, each with the class of what is under it. */
enum IriSection {
  WORK(Lrm.Work),
  EXPRESSION(Lrm.Expression),
  MANIFESTATION(Lrm.Manifestation),
  ITEM(Lrm.Item),
  AGENT(Lrm.Agent),
  PLACE(Lrm.Place),
  TIMESPAN(Lrm.TimeSpan),
  CONCEPT(SKOS.Concept.asNode()),
  RECORD(Col.Record);

  @SuppressWarnings("ImmutableEnumChecker") // Jena's nodes are immutable but not annotated.
  private final Node type;

  IriSection(Node type) {
    this.type = type;
  }

  static Optional<IriSection> of(String path) {
    return Arrays.stream(values()).filter(each -> path.startsWith(each.path() + "/")).findFirst();
  }

  String path() {
    return name().toLowerCase(Locale.ROOT);
  }

  Node type() {
    return type;
  }
}
