package colophon.marc.bib.field;

import colophon.marc.role.RelatorTerms;
import colophon.model.Col;
import colophon.model.Ontology;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private static final Set<String> OF_WORKS =
      Set.of("creator", "work", "editor", "composer", "artist", "director", "production");
  private static final Map<String, AgentRole> BY_CODE = new HashMap<>();

  static {
    Ontology ontology = Ontology.standard();
    for (Node property : ontology.subjects(ROLE_LEVEL, Node.ANY)) {
      String level = ontology.objects(property, ROLE_LEVEL).getFirst().getLiteralLexicalForm();
      AgentRole relator = new AgentRole(property, level);
      BY_CODE.put(property.getLocalName(), relator);
    }
  }

  /** Whether one can have this role in a work, and not only in a version or an edition of it. */
  public boolean mayBeOfWork() {
    return OF_WORKS.contains(level);
  }

  /** The roles that a heading gives as codes or IRIs in $4, or as terms. Those known are used. */
  public static Set<AgentRole> takeFrom(TrackedField field) {
    Set<AgentRole> relators = new LinkedHashSet<>();
    field.offer("4", text -> addAll(relators, RelatorTerms.coded(text)));
    field.offer(
        RelatorTerms.termCode(field.data()),
        text -> addAll(relators, RelatorTerms.worded(text, field.data())));
    return relators;
  }

  private static boolean addAll(Set<AgentRole> relators, List<String> more) {
    more.forEach(code -> relators.add(of(code)));
    return !more.isEmpty();
  }

  /** A relator that has no level makes its agent a contributor. */
  public static AgentRole of(String code) {
    AgentRole known = BY_CODE.get(code);
    return known != null
        ? known
        : new AgentRole(NodeFactory.createURI("http://" + NAMESPACE + code), "contributor");
  }
}
