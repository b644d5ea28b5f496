package colophon.cluster.key;

import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * What tells one expression of a work from the others.
 *
 * @param contentType an RDA content type; null if unknown
 * @param languages MARC codes
 * @param distinctions the names of its translators or performers, and words such as "abridged"
 */
public record ExpressionKey(
    @Nullable Node contentType, List<String> languages, List<String> distinctions) {
  private static final String ABRIDGED = "abridged";

  /** Performances of music share too many of their performers to be compared by a few. */
  private static final Set<String> OF_WORDS = Set.of("text", "spoken word", "tactile text");

  private static final Map<Node, String> CONTENT_LABELS =
      Values.standard().valuesOf(Isbdm.categoryOfEmbodiedContent).stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  type -> type, type -> Values.standard().label(type, "en").orElseThrow()));

  /**
   * An expression's access point, taken apart.
   *
   * @param work the access point of its work
   */
  public record Cited(String work, ExpressionKey realization) {}

  /** Reads an access point such as {@code Austen, Jane, 1775-1817. Emma (text; English)}. */
  public static Cited parse(String accessPoint) {
    String text = accessPoint.strip();
    int open = openingOfLastParenthesis(text);
    Node contentType = null;
    List<String> languages = new ArrayList<>();
    List<String> distinctions = new ArrayList<>();
    List<String> ofWork = new ArrayList<>();
    for (String piece :
        text.substring(open + 1, Math.max(open + 1, text.length() - 1)).split(";", -1)) {
      String part = piece.strip();
      Optional<Node> type = Values.standard().find(Isbdm.categoryOfEmbodiedContent, part);
      Optional<String> language = Languages.codeOf(part);
      if (contentType == null && type.isPresent()) {
        contentType = type.get();
      } else if (language.isPresent()) {
        languages.add(language.get());
      } else {
        (contentType == null && languages.isEmpty() ? ofWork : distinctions).add(part);
      }
    }
    if (open <= 0 || (contentType == null && languages.isEmpty())) {
      return new Cited(text, new ExpressionKey(null, List.of(), List.of()));
    }
    String qualifier = ofWork.isEmpty() ? "" : " (" + String.join("; ", ofWork) + ")";
    return new Cited(
        text.substring(0, open).strip() + qualifier,
        new ExpressionKey(contentType, languages, distinctions));
  }

  /** The mention of this expression of the work. */
  public Mention mention(Ref ref, Mention work) {
    List<String> parts = new ArrayList<>();
    if (contentType != null) {
      Optional.ofNullable(CONTENT_LABELS.get(contentType)).ifPresent(parts::add);
    }
    TreeSet<String> codes = new TreeSet<>(languages);
    String key =
        String.join("", parts)
            + "; "
            + String.join(" ", new TreeSet<>(languages.stream().map(Languages::broadly).toList()))
            + "; ";
    List<String> surnames = surnames(distinctions);
    List<Key> keys = new ArrayList<>();
    keys.add(Key.scoped(Key.Role.NAME, ref, key + String.join(", ", surnames)));
    if (contentType != null && OF_WORDS.contains(CONTENT_LABELS.getOrDefault(contentType, ""))) {
      keys.add(
          Key.scoped(
              Key.Role.ALIAS,
              ref,
              key + (surnames.contains(ABRIDGED) ? "any abridgement" : "any version")));
    }
    Map<String, String> seen = new HashMap<>();
    Observation.MAKERS.put(seen, surnames.stream().filter(name -> !name.equals(ABRIDGED)).toList());
    codes.forEach(code -> parts.add(Languages.nameOf(code)));
    parts.addAll(distinctions);
    String qualifier = parts.isEmpty() ? "" : " (" + String.join("; ", parts) + ")";
    return new Mention(
        Kind.EXPRESSION,
        keys,
        seen,
        false,
        work.rank(),
        work.label() + qualifier,
        work.accessPoint() + qualifier);
  }

  /** Adds this expression of a work, with its type and the link to the work. */
  public Ref add(Description.Builder description, Mention work) {
    return add(description, work, "", Map.of());
  }

  /**
   * The same for a translation. One from Russian and one from English are two expressions.
   *
   * @param sourceLanguage the code of the language that it was made from; empty if unknown
   * @param seen the {@link Observation}s of the record
   */
  public Ref add(
      Description.Builder description,
      Mention work,
      String sourceLanguage,
      Map<String, String> seen) {
    Ref realized = NameMentions.add(description, work);
    Mention mention = NameMentions.withTraits(mention(realized, work), seen);
    if (!sourceLanguage.isEmpty()) {
      String text = mention.keys().get(0).text() + "; from " + sourceLanguage;
      mention =
          NameMentions.withKeys(
              NameMentions.withTrait(mention, "translated from", sourceLanguage),
              List.of(Key.scoped(Key.Role.NAME, realized, text)),
              mention.rank());
    }
    Ref expression = NameMentions.add(description, mention);
    description.add(expression, Lrm.realizes, realized);
    return expression;
  }

  /**
   * Folded and in order. Forenames are left out, since one record has initials where another spells
   * them.
   */
  public static List<String> surnames(List<String> names) {
    return names.stream()
        .map(name -> TextFolding.name(name.split(",", 2)[0]))
        .distinct()
        .sorted()
        .toList();
  }

  private static int openingOfLastParenthesis(String text) {
    int depth = 0;
    for (int i = text.endsWith(")") ? text.length() - 1 : -1; i >= 0; i--) {
      depth += text.charAt(i) == ')' ? 1 : text.charAt(i) == '(' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }
}
