package colophon.marc.bib;

import colophon.model.Description;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * Collects the statements about one entity while a record is mapped. They are held back because
 * other records find a manifestation by its access point, which is built from these statements.
 */
public final class EntityDraft {
  private record Statement(Node property, Node value, String label) {}

  private record Nomen(Node property, Node category, String string, EntityDraft attributes) {}

  private final List<Statement> statements = new ArrayList<>();
  private final List<Nomen> nomens = new ArrayList<>();

  void add(Node property, Node value) {
    add(property, value, "");
  }

  /** Adds a statement, with the words for its value in an access point. */
  void add(Node property, Node value, String label) {
    statements.add(new Statement(property, value, label));
  }

  /** Adds a plain string, unless it is empty. */
  public void text(Node property, String text) {
    if (!text.isEmpty()) {
      add(property, NodeFactory.createLiteralString(text), text);
    }
  }

  /** Adds a nomen, and returns the place for its attributes. */
  EntityDraft name(Node property, Node category, String string) {
    EntityDraft attributes = new EntityDraft();
    nomens.add(new Nomen(property, category, string, attributes));
    return attributes;
  }

  boolean has(Node property) {
    for (Statement statement : statements) {
      if (statement.property().equals(property)) {
        return true;
      }
    }
    return false;
  }

  boolean isNamedBy(Node property) {
    return nomens.stream().anyMatch(nomen -> nomen.property().equals(property));
  }

  boolean isCalled(String string) {
    return nomens.stream().anyMatch(nomen -> nomen.string().equals(string));
  }

  List<Node> values(Node property) {
    return all(property, Statement::value);
  }

  /** The labels of the values of the first of these properties that has any. */
  List<String> labels(Node... properties) {
    for (Node property : properties) {
      List<String> labels = all(property, Statement::label);
      if (!labels.isEmpty()) {
        return labels;
      }
    }
    return List.of();
  }

  public void write(Description.Builder description, Ref entity) {
    for (Statement statement : statements) {
      description.add(entity, statement.property(), statement.value());
    }
    for (Nomen nomen : nomens) {
      Ref written = description.nomen(entity, nomen.property(), nomen.category(), nomen.string());
      nomen.attributes().write(description, written);
    }
  }

  private <T> List<T> all(Node property, Function<Statement, T> part) {
    List<T> parts = new ArrayList<>();
    for (Statement statement : statements) {
      if (statement.property().equals(property)) {
        parts.add(part.apply(statement));
      }
    }
    return parts;
  }
}
