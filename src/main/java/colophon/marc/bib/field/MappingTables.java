package colophon.marc.bib.field;

import colophon.model.Bundled;
import colophon.model.Ontology;
import colophon.model.TextMemo;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shared.PrefixMapping;

/** Reads the tables that hold the facts of this package. */
public final class MappingTables {
  private static final String FOLDER = "marc/bib/";
  private static final PrefixMapping PREFIXES = Ontology.standard().prefixes();
  private static final TextMemo<Node> TERMS = new TextMemo<>(MappingTables::expand);

  private MappingTables() {}

  public static List<List<String>> rows(String file) {
    return Bundled.rows(FOLDER + file);
  }

  public static List<String> lines(String file) {
    return Bundled.lines(FOLDER + file);
  }

  /** The second column by the first. */
  public static Map<String, String> pairs(String file) {
    return rows(file).stream()
        .collect(Collectors.toUnmodifiableMap(List::getFirst, row -> row.get(1)));
  }

  /** A cell that a row may leave off. */
  public static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  /** The term with a prefixed name, such as {@code isbdm:P1038}, or with a whole IRI. */
  public static Node term(String name) {
    return TERMS.of(name);
  }

  private static Node expand(String name) {
    String iri = PREFIXES.expandPrefix(name);
    if (iri.equals(name) && !name.matches("(https?|urn):.+")) {
      throw new IllegalStateException("a table names the unknown term " + name);
    }
    return NodeFactory.createURI(iri);
  }

  /** A table's pattern, in which the letters of every script make words. */
  public static Pattern pattern(String expression) {
    return Pattern.compile(expression, Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** Whether a cell admits a code: {@code *} is any, {@code #} a blank, {@code ^ab} all but two. */
  public static boolean admits(String cell, char code) {
    return cell.equals("*")
        || cell.startsWith("^") != (cell.indexOf(code == ' ' ? '#' : code) >= 0);
  }

  public static <E extends Enum<E>> E constant(Class<E> type, String cell) {
    return Enum.valueOf(type, cell.toUpperCase(Locale.ROOT));
  }
}
