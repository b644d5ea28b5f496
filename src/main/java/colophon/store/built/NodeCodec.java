package colophon.store.built;

import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.Ref;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/**
 * Writes a few thousand terms in few bytes: the ontology's as numbers, IRIs without the base, and
 * each term only once. The numbers hold only between builds with one fingerprint.
 */
public final class NodeCodec {
  private static final int TERM = 0;
  private static final int PATH = 1;
  private static final int NOMEN = 2;
  private static final int REF = 3;
  private static final int FIRST_NUMBER = 4;

  private static final List<Node> VOCABULARY =
      Ontology.standard().graph().stream()
          .flatMap(triple -> Stream.of(triple.getSubject(), triple.getPredicate()))
          .filter(Node::isURI)
          .distinct()
          .sorted(Comparator.comparing(Node::getURI))
          .toList();

  private static final Map<Node, Integer> NUMBERS =
      IntStream.range(0, VOCABULARY.size())
          .boxed()
          .collect(Collectors.toMap(VOCABULARY::get, number -> number));

  private NodeCodec() {}

  /** Whether the node is a term of the standard ontology. */
  public static boolean isVocabulary(Node node) {
    return NUMBERS.containsKey(node);
  }

  /** Writes terms among whatever else goes to the encoder. */
  public static final class Writer {
    private final Iris iris;
    private final BlobEncoder out;
    private final Map<Node, Integer> written = new HashMap<>();

    public Writer(Iris iris, BlobEncoder out) {
      this.iris = iris;
      this.out = out;
    }

    public void triple(Triple triple) {
      node(triple.getSubject());
      node(triple.getPredicate());
      node(triple.getObject());
    }

    public void quad(Quad quad) {
      node(quad.getGraph());
      triple(quad.asTriple());
    }

    public void node(Node node) {
      if (node instanceof Ref ref) {
        out.number(REF).number(ref.index());
        return;
      }
      Integer known = NUMBERS.get(node);
      Integer repeated = known == null ? written.get(node) : null;
      if (known != null) {
        out.number(FIRST_NUMBER + 2L * known);
      } else if (repeated != null) {
        out.number(FIRST_NUMBER + 2L * repeated + 1);
      } else {
        spell(node);
        written.put(node, written.size());
      }
    }

    private void spell(Node node) {
      Node owner = iris.ownerOf(node);
      if (!owner.equals(node)) {
        out.number(NOMEN);
        node(owner);
        out.text(node.getURI().substring(owner.getURI().length() + Iris.NOMEN_STEP.length()));
      } else {
        iris.pathOf(node)
            .ifPresentOrElse(
                path -> out.number(PATH).text(path), () -> out.number(TERM).node(node));
      }
    }
  }

  /** Reads what a {@link Writer} wrote. */
  public static final class Reader {
    private final Iris iris;
    private final BlobDecoder in;
    private final List<Node> read = new ArrayList<>();

    public Reader(Iris iris, BlobDecoder in) {
      this.iris = iris;
      this.in = in;
    }

    public Triple triple() {
      return Triple.create(node(), node(), node());
    }

    public Quad quad() {
      return Quad.create(node(), triple());
    }

    public Node node() {
      int code = in.count();
      if (code >= FIRST_NUMBER) {
        return (code % 2 == 0 ? VOCABULARY : read).get((code - FIRST_NUMBER) / 2);
      } else if (code == REF) {
        return new Ref(in.count());
      }
      Node node =
          switch (code) {
            case PATH -> iris.resolve(in.text());
            case NOMEN -> NodeFactory.createURI(node().getURI() + Iris.NOMEN_STEP + in.text());
            default -> in.node();
          };
      read.add(node);
      return node;
    }
  }
}
