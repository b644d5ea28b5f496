package colophon.validate;

import org.apache.jena.graph.Node;

/** Triples that a shape looks at. When one comes or goes, some nodes must be checked again. */
sealed interface ShapeDependency {
  /** The property of those triples, or {@link Node#ANY}. */
  Node property();

  /** The same, for a check that only asks whether there is such a triple. */
  default ShapeDependency ignoringValues() {
    return this instanceof Near near ? new Near(near.wayBack(), near.step(), false) : this;
  }

  /**
   * Triples at a known place relative to the focus node.
   *
   * @param wayBack leads from the node at which the step is taken to the focus node
   */
  record Near(ShapePath wayBack, ShapePath.Step step, boolean needsValues)
      implements ShapeDependency {
    @Override
    public Node property() {
      return step.property();
    }
  }

  /** Triples anywhere in the graph, which any of the shape's targets may depend on. */
  record Anywhere(Node property) implements ShapeDependency {}
}
