package colophon.isbdm;

import colophon.cluster.key.Identifier;
import colophon.cluster.key.NameMentions;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Problem;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDFS;

/** Turns a description into a manifestation, and a statement about it for each row. */
public final class IsbdmMapper {
  /** The {@link SourceRecord#format()} of a description. */
  public static final String FORMAT = "isbdm";

  private final Description.Builder description;
  private final Ref manifestation;
  private final RelatedEntities related;

  private IsbdmMapper(Description.Builder description, Ref manifestation, IsbdmDescription rows) {
    this.description = description;
    this.manifestation = manifestation;
    this.related = new RelatedEntities(description, rows);
  }

  public static Description map(SourceRecord source) {
    IsbdmDescription rows = IsbdmDescription.of(source);
    Optional<String> built =
        rows.values(Isbdm.authorizedAccessPoint).isEmpty()
            ? AccessPointBuilder.of(rows)
            : Optional.empty();
    List<String> accessPoints = new ArrayList<>(rows.values(Isbdm.accessPoint));
    built.ifPresent(accessPoints::add);
    List<Identifier> numbers =
        rows.values(Isbdm.identifier).stream()
            .flatMap(value -> StandardNumbers.of(value).stream())
            .toList();

    Description.Builder description = new Description.Builder(source);
    Ref manifestation =
        NameMentions.add(
            description,
            NameMentions.describedManifestation(source, label(rows), accessPoints, numbers));
    description.describes(manifestation, rows.id());
    built.ifPresent(
        text ->
            description.nomen(
                manifestation, Isbdm.authorizedAccessPoint, Col.authorizedAccessPoint, text));
    if (built.isPresent() && !AccessPointBuilder.hasDate(rows)) {
      description.report(
          Problem.warning(
              "access-point-without-date",
              "The access point '%s' was built without a date, and may not tell this edition from others. Give a date of publication, creation or copyright."
                  .formatted(built.get())));
    }
    rows.statements().forEach(new IsbdmMapper(description, manifestation, rows)::state);
    return description.build();
  }

  private static String label(IsbdmDescription rows) {
    return rows.title()
        .or(
            () ->
                Stream.of(Isbdm.authorizedAccessPoint, Isbdm.appellation)
                    .flatMap(element -> rows.values(element).stream())
                    .findFirst())
        .orElse(rows.id());
  }

  private void state(IsbdmStatement statement) {
    IsbdmElement element = statement.element();
    Optional<Node> named = statement.term().or(statement::iri);
    if (named.isPresent()) {
      description.add(manifestation, element.term(), named.get());
    } else if (element.range().equals(Lrm.Nomen)) {
      description.nomen(manifestation, element.term(), category(element), statement.value());
    } else if (element.range().equals(RDFS.Nodes.Literal) || element.range().equals(Lrm.Res)) {
      description.add(
          manifestation, element.term(), NodeFactory.createLiteralString(statement.value()));
    } else {
      description.add(manifestation, element.term(), related.add(element, statement.value()));
    }
  }

  private static Node category(IsbdmElement element) {
    if (element.isA(Isbdm.authorizedAccessPoint)) {
      return Col.authorizedAccessPoint;
    } else if (element.isA(Isbdm.accessPoint)) {
      return Col.variantAccessPoint;
    } else if (element.isA(Isbdm.title)) {
      return Col.title;
    }
    return element.isA(Isbdm.identifier) ? Col.identifier : Col.name;
  }
}
