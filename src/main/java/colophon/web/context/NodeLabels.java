package colophon.web.context;

import colophon.linked.DocumentPaths;
import colophon.model.Lrm;
import colophon.web.view.TextValue;
import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.util.ULocale;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** What a page calls a node, and where it links to. */
public final class NodeLabels {
  private static final String MARC_CODES = "http://id.loc.gov/vocabulary/";
  private static final String LANGUAGES = MARC_CODES + "languages/";
  private static final String RELATORS = MARC_CODES + "relators/";
  private static final List<Node> NAMING =
      List.of(
          RDFS.Nodes.label,
          SKOS.prefLabel.asNode(),
          Lrm.hasNomenString,
          DCTerms.title.asNode(),
          FOAF.name.asNode(),
          DCTerms.identifier.asNode());

  /** Only these become links: a record can put any scheme into an 856. */
  private static final Pattern WEB_ADDRESS =
      Pattern.compile("(?i)(?:https?|ftp)://[^\\s\\p{Cntrl}<>\"]+");

  /** The standards' labels are sentences: "has title proper of manifestation". */
  private static final Pattern SENTENCE_PARTS =
      Pattern.compile(
          "^has (?:an? |as )?(?:manifestation (?=statement))?|(?<!^has category) of manifestation$| of (?:the )?(?:work|expression|item|agent|nomen|place|res)$"
              + "| (?:with|in) manifestation$|manifestation (?=statement of)| a következő$");

  private final PageRequest visit;
  private final BoundedReader lookup;
  private final PrefixMapping prefixes;
  private final RuleBasedCollator collator;
  private final Map<Node, TextValue> known = new HashMap<>();

  public NodeLabels(PageRequest visit, BoundedReader lookup) {
    this.visit = visit;
    this.lookup = lookup;
    prefixes = lookup.ontology().prefixes();
    collator = (RuleBasedCollator) Collator.getInstance(new ULocale(visit.language()));
    collator.setNumericCollation(true);
  }

  public static boolean isRelator(Node property) {
    return property.getURI().startsWith(RELATORS);
  }

  public static boolean isWebAddress(String text) {
    return WEB_ADDRESS.matcher(text).matches();
  }

  public String text(Node node) {
    return value(node).text();
  }

  public TextValue value(Node node) {
    TextValue value = known.get(node);
    if (value == null) {
      value = describe(node);
      known.put(node, value);
    }
    return value;
  }

  /** A property as the term of a row: "Title proper". */
  public String term(Node property) {
    String label = text(property);
    String shortened =
        label.equals(shortForm(property))
            ? label
            : capitalised(SENTENCE_PARTS.matcher(label).replaceAll(""));
    return visit.sayOr(shortForm(property), shortened);
  }

  /** A step as a heading: "Subject", or backwards "As place of publication". */
  public String heading(PropertyStep step) {
    String term = term(step.property());
    if (!step.backwards()) {
      return term;
    }
    boolean noun =
        isRelator(step.property())
            || lookup.ontology().label(step.property(), "en").orElse("").startsWith("has ");
    String general =
        noun
            ? visit.say("step.as", term.toLowerCase(Locale.ROOT))
            : visit.say("step.by", text(step.property()));
    return visit.sayOr("^" + shortForm(step.property()), general);
  }

  /** The page of a node on this server. */
  public String page(Node node) {
    return visit.link(DocumentPaths.document(lookup.snapshot().iris(), node, "html"));
  }

  public Comparator<Node> order() {
    return Comparator.comparing(this::text, collator).thenComparing(node -> node.toString());
  }

  public Comparator<Object> textOrder() {
    return collator;
  }

  public String shortForm(Node node) {
    return node.isURI() ? prefixes.shortForm(node.getURI()) : text(node);
  }

  /** The literals in the reader's language, or else those in English, or else all. */
  public List<Node> preferred(List<Node> literals) {
    for (String language : List.of(visit.language(), "", "en")) {
      List<Node> matching =
          literals.stream()
              .filter(each -> each.isLiteral() && each.getLiteralLanguage().equals(language))
              .toList();
      if (!matching.isEmpty()) {
        return matching;
      }
    }
    return literals.stream().filter(Node::isLiteral).toList();
  }

  /** A year as it is, and a decade such as {@code 1990s} by its first and last years. */
  public static String period(String date) {
    return date.matches("\\d{3}0s")
        ? date.substring(0, 4) + "–" + date.substring(0, 3) + "9"
        : date;
  }

  public static String capitalised(String text) {
    int first = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
    return text.substring(0, first).toUpperCase(Locale.ROOT) + text.substring(first);
  }

  private TextValue describe(Node node) {
    if (node.isLiteral()) {
      String text = node.getLiteralLexicalForm();
      return new TextValue(text, isWebAddress(text) ? text : "", node.getLiteralLanguage(), "", "");
    }
    if (!node.isURI() && !node.isBlank()) {
      return TextValue.plain(NodeFmtLib.strNT(node));
    }
    Optional<Node> name = nameOf(node);
    if (name.isPresent()) {
      Node literal = name.get();
      return new TextValue(
          literal.getLiteralLexicalForm(), page(node), literal.getLiteralLanguage(), "", "");
    }
    if (node.isBlank()) {
      return TextValue.link(visit.say("unnamed"), page(node));
    }
    String iri = node.getURI();
    if (iri.startsWith(LANGUAGES)) {
      ULocale language = ULocale.createCanonical(iri.substring(LANGUAGES.length()));
      return TextValue.link(language.getDisplayLanguage(new ULocale(visit.language())), page(node));
    }
    String shortForm = shortForm(node);
    boolean outside =
        shortForm.equals(iri)
            && isWebAddress(iri)
            && lookup.snapshot().iris().pathOf(node).isEmpty()
            && !lookup.has(node, Node.ANY, Node.ANY)
            && !lookup.has(Node.ANY, node, Node.ANY);
    String text = iri.startsWith(MARC_CODES) ? iri.substring(iri.lastIndexOf('/') + 1) : shortForm;
    return TextValue.link(text.isEmpty() ? iri : text, outside ? iri : page(node));
  }

  private Optional<Node> nameOf(Node node) {
    for (Node property : NAMING) {
      Optional<Node> name = best(lookup.values(node, property));
      if (name.isPresent()) {
        return name;
      }
    }
    return best(
        lookup.values(node, Lrm.hasAppellation).stream()
            .map(nomen -> lookup.first(nomen, Lrm.hasNomenString).orElse(nomen))
            .toList());
  }

  private Optional<Node> best(List<Node> names) {
    return preferred(names).stream()
        .filter(name -> !name.getLiteralLexicalForm().isBlank())
        .min(Comparator.comparing(Node::getLiteralLexicalForm));
  }
}
