package colophon.marc.bib.field;

import colophon.cluster.key.TextFolding;
import colophon.marc.Relator;
import colophon.model.Col;
import colophon.model.Ontology;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * A relator as a property, with the level that ontology/relators.ttl gives it.
 *
 * @param level names the rows of levels.tsv that say where its agent is put
 */
public record AgentRole(Node property, String level) {
  private static final String NAMESPACE = "id.loc.gov/vocabulary/relators/";
  private static final Node ROLE_LEVEL = Col.term("roleLevel");
  private static final Pattern BETWEEN_TERMS = Pattern.compile("[,;&/]| (?:and|és|und|et) ");
  private static final Map<String, AgentRole> BY_CODE = new HashMap<>();

  static {
    Ontology ontology = Ontology.standard();
    for (Node property : ontology.subjects(ROLE_LEVEL, Node.ANY)) {
      String level = ontology.objects(property, ROLE_LEVEL).getFirst().getLiteralLexicalForm();
      AgentRole relator = new AgentRole(property, level);
      BY_CODE.put(property.getLocalName(), relator);
    }
  }

  static AgentRole withCode(String code) {
    return Objects.requireNonNull(BY_CODE.get(code), code);
  }

  /** The roles that a heading gives as codes or IRIs in $4, or as terms. Those known are used. */
  public static Set<AgentRole> takeFrom(TrackedField field) {
    Set<AgentRole> relators = new LinkedHashSet<>();
    field.offer("4", text -> addAll(relators, coded(text)));
    // $e of a meeting is a subordinate unit.
    field.offer(field.tag().endsWith("11") ? "j" : "e", text -> addAll(relators, worded(text)));
    return relators;
  }

  private static boolean addAll(Set<AgentRole> relators, List<AgentRole> more) {
    relators.addAll(more);
    return !more.isEmpty();
  }

  /** A code that is newer than our list is still a relator, if it comes as an IRI. */
  private static List<AgentRole> coded(String subfield) {
    String text = IsbdPunctuation.strip(subfield).toLowerCase(Locale.ROOT);
    int namespace = text.indexOf(NAMESPACE);
    String code =
        TextFolding.name(
            namespace < 0
                ? text
                : text.substring(namespace + NAMESPACE.length()).replace(".html", ""));
    boolean listed = BY_CODE.containsKey(code) || Relator.coded(code).isPresent();
    boolean newer = namespace >= 0 && code.length() == 3;
    return StringUtils.isAlpha(code) && (listed || newer) ? List.of(of(code)) : worded(text);
  }

  /** "ed. and tr." is two roles. "col." is an abbreviation, and not the code of a collector. */
  private static List<AgentRole> worded(String subfield) {
    Optional<AgentRole> whole =
        spelled(subfield).or(() -> Optional.ofNullable(BY_CODE.get(subfield.strip())));
    return whole
        .map(List::of)
        .orElseGet(
            () ->
                BETWEEN_TERMS
                    .splitAsStream(subfield)
                    .flatMap(term -> spelled(term).stream())
                    .toList());
  }

  private static Optional<AgentRole> spelled(String term) {
    return Relator.spelled(term).map(spelling -> of(spelling.relator().code()));
  }

  /** A relator that has no level makes its agent a contributor. */
  private static AgentRole of(String code) {
    AgentRole known = BY_CODE.get(code);
    return known != null
        ? known
        : new AgentRole(NodeFactory.createURI("http://" + NAMESPACE + code), "contributor");
  }
}
