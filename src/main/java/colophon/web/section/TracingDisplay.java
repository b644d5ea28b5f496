package colophon.web.section;

import colophon.model.Col;
import colophon.web.context.BoundedReader;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;

/** What an authority record's $i and $w say about how its tracings are to be shown. */
final class TracingDisplay {
  static final Node REFERENCE = Col.term("reference");
  static final Node TARGET = Col.term("target");

  private static final Node RELATION = Col.term("relation");
  private static final Node WORDING = Col.term("wording");
  private static final Node HIDDEN = Col.term("hidden");

  private record Tracing(PropertyStep step, Node target) {}

  private final BoundedReader lookup;
  private final Map<Tracing, Node> references = new HashMap<>();

  TracingDisplay(PageSubject heading) {
    lookup = heading.lookup;
    for (Node reference :
        lookup.follow(heading.node, PropertyStep.along(REFERENCE), 0, BoundedReader.SORTED)) {
      for (Node relation : lookup.values(reference, RELATION)) {
        lookup
            .values(reference, TARGET)
            .forEach(
                target ->
                    references.put(new Tracing(PropertyStep.along(relation), target), reference));
      }
    }
  }

  List<String> wording(PropertyStep step, Node target) {
    return strings(step, target, WORDING);
  }

  boolean hides(PropertyStep step, Node target) {
    return strings(step, target, HIDDEN).contains("true");
  }

  private List<String> strings(PropertyStep step, Node target, Node property) {
    Node reference = references.get(new Tracing(step, target));
    return reference == null ? List.of() : lookup.strings(reference, property);
  }
}
