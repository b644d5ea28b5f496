package colophon.marc.bib.imprint;

import colophon.model.Isbdm;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** What an imprint says was done, with the elements for its place and its agent. */
@SuppressWarnings("ImmutableEnumChecker") // Jena's nodes do not change.
public enum ImprintFunction {
  PRODUCTION(Isbdm.placeOfProduction, Isbdm.producerCollectiveAgent, Isbdm.producerPerson),
  PUBLICATION(Isbdm.placeOfPublication, Isbdm.publisherCollectiveAgent, Isbdm.publisherPerson),
  DISTRIBUTION(
      Isbdm.placeOfDistribution, Isbdm.distributorCollectiveAgent, Isbdm.distributorPerson),
  MANUFACTURE(
      Isbdm.placeOfManufacture, Isbdm.manufacturerCollectiveAgent, Isbdm.manufacturerPerson);

  private final Node place;
  private final Node body;
  private final Node person;

  ImprintFunction(Node place, Node body, Node person) {
    this.place = place;
    this.body = body;
    this.person = person;
  }

  /** The function that has this element for its place or its body. */
  public static Optional<ImprintFunction> of(Node element) {
    return Stream.of(values())
        .filter(function -> function.place.equals(element) || function.body.equals(element))
        .findFirst();
  }

  public Node place() {
    return place;
  }

  public Node agent(boolean personal) {
    return personal ? person : body;
  }
}
