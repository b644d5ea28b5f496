package colophon.infer;

import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.List;
import org.apache.jena.graph.Node;

/** ISBDM P1005: a manifestation is associated with the creators of what it embodies. */
final class AgentAssociatedShortcut implements Shortcut {

  @Override
  public String name() {
    return "agent associated";
  }

  @Override
  public Node property() {
    return Isbdm.agentAssociated;
  }

  @Override
  public List<List<Node>> paths() {
    return List.of(
        List.of(Lrm.embodies, Lrm.wasCreatedByExpression),
        List.of(Lrm.embodies, Lrm.realizes, Lrm.wasCreatedByWork));
  }
}
