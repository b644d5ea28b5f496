package colophon.search;

import colophon.search.text.Isbns;
import colophon.search.text.WordAnalyzer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * Everything by which one entity is found. An edition is also found by its work's titles, authors
 * and subjects, so it borrows their words, and notes whom it borrowed from.
 */
final class SearchEntry {
  final Node entity;
  final EntityFacts own;
  final EntityType type;
  final Set<String> keys = new HashSet<>();
  final Set<String> borrowed = new HashSet<>();
  final Set<String> text = new HashSet<>();
  final Set<FacetValue> facets = new HashSet<>();

  /** The fingerprint that each lender had. */
  final Map<Node, Integer> lenders = new HashMap<>();

  /** The work under which it is listed, or else itself. */
  final Node group;

  /** The family of that work, or else the group. */
  final Node family;

  /** Whether that work is an adaptation, which leads its family less readily than its source. */
  final boolean adapted;

  private final EntityFactsReader reader;

  SearchEntry(Node entity, EntityFacts own, EntityFactsReader reader) {
    this.entity = entity;
    this.own = own;
    this.reader = reader;
    type = own.type();
    own.foreignNomens().forEach(nomen -> lenders.put(nomen, DocumentFields.ALWAYS_STALE));
    addKeys();
    own.texts().forEach(each -> WordAnalyzer.index(each, text));
    own.contents().forEach(each -> WordAnalyzer.index(each, text));
    group = type.belongsToWork() ? work().orElse(entity) : entity;
    InheritedFields work = group.equals(entity) ? InheritedFields.of(own) : borrow(group);
    family =
        work.families().stream()
            .filter(Node::isURI)
            .min(Comparator.comparing(Node::getURI))
            .orElse(group);
    adapted = work.adapted();
    if (!family.equals(group)) {
      facets.add(FacetValue.of(EntityType.FAMILY));
    }
    facets.add(FacetValue.of(type));
    if (!group.equals(entity)) {
      facets.add(FacetValue.of(EntityType.WORK));
    }
    IndexListing.sectionsOf(own.classes()).forEach(each -> facets.add(FacetValue.of(each)));
    if (type == EntityType.WORK) {
      addContent(own.agents(), own.subjects());
    } else if (type == EntityType.EXPRESSION && own.embodied()) {
      addValues(Facet.LANGUAGE, own.languages());
    } else if (type == EntityType.MANIFESTATION) {
      addEdition();
    }
  }

  /** Changes when the entry does. */
  int digest() {
    return Objects.hash(
        own.classes(),
        own.words(),
        own.headings(),
        own.contents(),
        keys,
        borrowed,
        text,
        facets,
        lenders,
        group,
        family,
        adapted);
  }

  private void addKeys() {
    for (String name : own.names()) {
      keys.add(WordAnalyzer.key(name));
      keys.addAll(Isbns.in(name));
      if (type == EntityType.AGENT) {
        keys.add(WordAnalyzer.nameKey(name));
      }
    }
    own.outsideIdentities().forEach(other -> keys.add(WordAnalyzer.key(valueOf(other))));
  }

  private void addEdition() {
    addValues(Facet.CARRIER, own.carriers());
    own.agents().forEach(this::borrowWords);
    own.texts().forEach(statement -> keys.addAll(Isbns.in(statement)));
    for (Node date : own.dates()) {
      String year =
          date.isLiteral() ? EntityFactsReader.yearIn(valueOf(date)) : borrow(date).year();
      if (!year.isEmpty()) {
        text.add(year);
        facets.add(new FacetValue(Facet.DATE, year));
        facets.add(new FacetValue(Facet.DATE, year.substring(0, 3) + "0s"));
      }
    }
    for (Node embodied : own.parents()) {
      InheritedFields expression = borrow(embodied);
      addValues(Facet.LANGUAGE, expression.languages());
      for (Node work : expression.parents()) {
        borrowWords(work);
        addContent(borrow(work).agents(), borrow(work).subjects());
      }
    }
  }

  private void addContent(Set<Node> creators, Set<Node> subjects) {
    creators.forEach(this::borrowWords);
    addValues(Facet.SUBJECT, subjects);
    for (Node subject : subjects) {
      if (subject.isLiteral()) {
        WordAnalyzer.index(valueOf(subject), text);
      } else {
        text.addAll(borrow(subject).words());
      }
    }
  }

  private Optional<Node> work() {
    Optional<Node> above = main(own.parents());
    for (int step = 1; step < type.stepsToWork(); step++) {
      above = above.flatMap(parent -> main(borrow(parent).parents()));
    }
    return above;
  }

  /** An anthology is listed as itself, and not under one of the works that it gathers. */
  private Optional<Node> main(Set<Node> parents) {
    return parents.stream()
        .filter(parent -> parent.isURI() && (parents.size() == 1 || borrow(parent).aggregating()))
        .min(Comparator.comparing(Node::getURI));
  }

  private void borrowWords(Node lender) {
    if (lender.isLiteral()) {
      WordAnalyzer.index(valueOf(lender), borrowed);
    } else {
      borrowed.addAll(borrow(lender).words());
    }
  }

  private InheritedFields borrow(Node lender) {
    InheritedFields loan = reader.loanOf(lender);
    if (lender.isURI()) {
      lenders.put(lender, loan.fingerprint());
    }
    return loan;
  }

  private void addValues(Facet facet, Set<Node> values) {
    for (Node value : values) {
      if (value.isURI() || value.isLiteral()) {
        facets.add(new FacetValue(facet, valueOf(value)));
      }
    }
  }

  private static String valueOf(Node node) {
    return node.isLiteral() ? node.getLiteralLexicalForm() : node.toString();
  }
}
