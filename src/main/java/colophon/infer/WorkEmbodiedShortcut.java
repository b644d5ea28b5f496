package colophon.infer;

import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.List;
import org.apache.jena.graph.Node;

/** ISBDM P1220: a manifestation embodies the works that its expressions realize. */
final class WorkEmbodiedShortcut implements Shortcut {

  @Override
  public String name() {
    return "work embodied";
  }

  @Override
  public Node property() {
    return Isbdm.workEmbodied;
  }

  @Override
  public List<List<Node>> paths() {
    return List.of(List.of(Lrm.embodies, Lrm.realizes));
  }
}
