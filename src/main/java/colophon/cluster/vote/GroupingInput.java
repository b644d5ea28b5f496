package colophon.cluster.vote;

import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.Observation;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ontology;
import colophon.model.Ref;
import colophon.model.Thing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;

/**
 * What grouping is given of one record: its things, and its votes on what it shares with other
 * records. It is read from the record's description, so no mapper needs to know about voting.
 */
public record GroupingInput(List<Thing> things, List<Ballot> ballots) {
  private static final String RELATORS = "http://id.loc.gov/vocabulary/relators/";
  private static final Set<Node> DERIVED_FROM =
      Ontology.standard().subProperties(Lrm.isDerivationExpressionOf);
  private static final Map<Node, Question> OF_EDITIONS =
      Map.of(
          Isbdm.unitaryStructure, Question.UNITARY_STRUCTURE,
          Isbdm.authorizedAccessPoint, Question.ACCESS_POINT,
          Isbdm.manifestationReproducedByManifestation, Question.REPRODUCED_EDITION,
          Isbdm.itemReproducedByManifestation, Question.REPRODUCED_COPY);

  public static GroupingInput of(Description description) {
    Reader reader = new Reader(description);
    return new GroupingInput(reader.things(), reader.ballots());
  }

  private static final class Reader {
    private final List<Thing> things;
    private final List<Triple> triples;
    private final List<List<Integer>> bySubject = new ArrayList<>();
    private final List<Ballot> ballots = new ArrayList<>();
    private int edition = Ballot.NONE;

    Reader(Description description) {
      things = description.things();
      triples = description.triples();
      things.forEach(thing -> bySubject.add(new ArrayList<>()));
      for (int i = 0; i < triples.size(); i++) {
        Triple triple = triples.get(i);
        if (triple.getSubject() instanceof Ref subject) {
          bySubject.get(subject.index()).add(i);
        }
        if (triple.getPredicate().equals(FOAF.primaryTopic.asNode())
            && is(triple.getObject(), Kind.MANIFESTATION)) {
          edition = index(triple.getObject());
        }
      }
    }

    /** The main work and expression get a key that the edition's other records have too. */
    List<Thing> things() {
      List<Thing> keyed = new ArrayList<>(things);
      for (int i = 0; i < keyed.size() && edition != Ballot.NONE; i++) {
        if (keyed.get(i) instanceof Mention mention && Observation.EMBODIED.isIn(mention)) {
          Key key = Key.scoped(Key.Role.EDITION, new Ref(edition), "embodies");
          keyed.set(i, NameMentions.withKeys(mention, List.of(key), mention.rank()));
        }
      }
      return keyed;
    }

    List<Ballot> ballots() {
      for (int thing = 0; thing < things.size(); thing++) {
        if (things.get(thing) instanceof Mention mention) {
          switch (mention.kind()) {
            case WORK -> readWork(thing, Observation.EMBODIED.isIn(mention));
            case EXPRESSION -> readExpression(thing);
            case MANIFESTATION -> readEdition(thing);
            default -> {}
          }
        }
      }
      return ballots;
    }

    private void readWork(int work, boolean main) {
      for (int link : about(work, Lrm.wasCreatedByWork::equals)) {
        Node agent = triples.get(link).getObject();
        if (is(agent, Kind.AGENT)) {
          List<Integer> roles = about(work, Reader::isCreation);
          roles.removeIf(role -> !triples.get(role).getObject().equals(agent));
          int keeper = main ? edition : Ballot.NONE;
          ballots.add(
              new Ballot(work, Question.CREATOR, "", index(agent), Ballot.STATED, roles, keeper));
        }
      }
      for (int link : about(work, Col.family::equals)) {
        Node family = triples.get(link).getObject();
        if (is(family, Kind.FAMILY)) {
          List<Integer> statements = new ArrayList<>(bySubject.get(index(family)));
          statements.add(link);
          ballots.add(
              new Ballot(
                  index(family),
                  Question.MEMBER,
                  "",
                  work,
                  Ballot.STATED,
                  statements,
                  Ballot.NONE));
        }
      }
    }

    private void readExpression(int expression) {
      List<Integer> languages = about(expression, Lrm.hasLanguageOfExpression::equals);
      List<Integer> original = about(expression, Lrm.hasCategoryOfExpression::equals);
      original.removeIf(category -> !triples.get(category).getObject().equals(Col.original));
      List<Integer> works = about(expression, Lrm.realizes::equals);
      Mention mention = (Mention) things.get(expression);
      add(expression, Question.LANGUAGE, languages);
      if (!languages.isEmpty() && !original.isEmpty() && works.size() == 1) {
        Node work = triples.get(works.getFirst()).getObject();
        // The expression that a translation names as its source is not the record's own.
        int weight = Observation.EMBODIED.isIn(mention) ? Ballot.IMPLIED : Ballot.STATED;
        if (is(work, Kind.WORK)) {
          ballots.add(
              new Ballot(
                  index(work),
                  Question.ORIGINAL_LANGUAGE,
                  Languages.broadly(answer(languages)),
                  Ballot.NONE,
                  weight,
                  original,
                  expression));
        }
      }
      addIfSingle(
          expression, Question.SOURCE_EXPRESSION, about(expression, DERIVED_FROM::contains));
    }

    private void readEdition(int thing) {
      if (thing == edition) {
        OF_EDITIONS.forEach(
            (property, question) -> addIfSingle(thing, question, about(thing, property::equals)));
      }
    }

    /** A record that itself gives two values is left to the shapes. */
    private void addIfSingle(int thing, Question question, List<Integer> statements) {
      if (statements.size() == 1) {
        add(thing, question, statements);
      }
    }

    private void add(int thing, Question question, List<Integer> links) {
      if (links.isEmpty()) {
        return;
      }
      List<Integer> statements = new ArrayList<>(links);
      if (triples.get(links.getFirst()).getObject() instanceof Ref value
          && things.get(value.index()) instanceof Thing.Nomen) {
        statements.addAll(bySubject.get(value.index()));
      }
      ballots.add(
          new Ballot(
              thing, question, answer(links), Ballot.NONE, Ballot.STATED, statements, Ballot.NONE));
    }

    private String answer(List<Integer> statements) {
      return statements.stream()
          .map(statement -> nameOf(triples.get(statement).getObject()))
          .sorted()
          .collect(Collectors.joining(" "));
    }

    private String nameOf(Node value) {
      if (value instanceof Ref ref) {
        Thing thing = things.get(ref.index());
        if (thing instanceof Mention mention) {
          return mention.keys().getFirst().text();
        }
        return thing instanceof Thing.Nomen nomen ? nomen.id() : ((Thing.Fixed) thing).path();
      }
      return value.isURI()
          ? value.getURI().substring(value.getURI().lastIndexOf('/') + 1)
          : value.toString();
    }

    private List<Integer> about(int thing, Predicate<Node> property) {
      List<Integer> found = new ArrayList<>(2);
      for (int statement : bySubject.get(thing)) {
        if (property.test(triples.get(statement).getPredicate())) {
          found.add(statement);
        }
      }
      return found;
    }

    private boolean is(Node node, Kind kind) {
      return node instanceof Ref ref
          && things.get(ref.index()) instanceof Mention mention
          && mention.kind() == kind;
    }

    private static boolean isCreation(Node property) {
      return property.equals(Lrm.wasCreatedByWork) || property.getURI().startsWith(RELATORS);
    }

    private static int index(Node ref) {
      return ((Ref) ref).index();
    }
  }
}
