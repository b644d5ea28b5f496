package colophon.marc.bib;

import colophon.marc.DataField;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Isbdm;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds a volume's binding in the qualifiers of its ISBNs. */
final class BindingFinder {
  private record Binding(String name, Pattern words) {}

  private static final List<Binding> BINDINGS =
      MappingTables.rows("bindings.tsv").stream()
          .map(row -> new Binding(row.get(0), MappingTables.pattern("(?i)" + row.get(1))))
          .toList();

  private BindingFinder() {}

  /** A record for the hardback and the paperback together has no one binding. */
  static void read(RecordEntities resource) {
    EntityDraft manifestation = resource.manifestation();
    if (manifestation.has(Isbdm.binding)
        || !manifestation.labels(Isbdm.categoryOfCarrier).contains("volume")) {
      return;
    }
    Set<String> named = new HashSet<>();
    for (DataField field : resource.record().fields("020")) {
      for (String isbn : field.values('a')) {
        named.add(bindingIn(IdentifierRules.qualifierOf(isbn, field)));
      }
    }
    if (named.size() == 1 && !named.contains("")) {
      VocabularyRules.state(manifestation, Isbdm.binding, named.iterator().next());
    }
  }

  private static String bindingIn(String qualifier) {
    return qualifier.isEmpty()
        ? ""
        : BINDINGS.stream()
            .filter(binding -> binding.words().matcher(qualifier).find())
            .map(Binding::name)
            .findFirst()
            .orElse("");
  }
}
