package colophon.infer;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * A link to something that stands for other things is also a link to those. A work about the
 * USE-AND term "children's hospital" is about "child" and about "hospital".
 *
 * @param step leads from the stand-in to what it stands for
 * @param depth how many stand-ins may follow one another
 */
record PassThroughShortcut(String name, Node property, Node step, int depth) implements Shortcut {
  @Override
  public List<List<Node>> paths() {
    return IntStream.rangeClosed(1, depth)
        .mapToObj(
            steps ->
                Stream.concat(Stream.of(property), Collections.nCopies(steps, step).stream())
                    .toList())
        .toList();
  }

  @Override
  public boolean extendsItsProperty() {
    return true;
  }
}
