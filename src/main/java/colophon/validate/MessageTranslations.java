package colophon.validate;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** Picks among the translations of a message. */
final class MessageTranslations {
  private MessageTranslations() {}

  /** The one in the language, or else in English, or else any. */
  static Optional<String> choose(Collection<Node> messages, String language) {
    return messages.stream()
        .filter(Node::isLiteral)
        .min(
            Comparator.comparing((Node text) -> !text.getLiteralLanguage().equals(language))
                .thenComparing(text -> !text.getLiteralLanguage().startsWith("en"))
                .thenComparing(Node::getLiteralLexicalForm))
        .map(Node::getLiteralLexicalForm);
  }
}
