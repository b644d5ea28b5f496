package colophon.marc.bib;

import colophon.cluster.key.NameMentions;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Isbdm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/**
 * The rules for the places and bodies that a record gives as they are printed, and not as headings.
 */
final class ImprintRules {
  private static final Pattern UNKNOWN =
      MappingTables.pattern("(?i)" + String.join("|", MappingTables.lines("unknown.txt")));
  private static final Pattern BETWEEN_NAMES = Pattern.compile(" [;:=] ");
  private static final Pattern ASIDE =
      MappingTables.pattern(String.join("|", MappingTables.lines("asides.txt")));
  private static final Pattern DISTRIBUTED =
      Pattern.compile(
          "(?i)^(?:\\w+ and |exclusively )?(?:distributed|marketed|sold)\\b.*? by (?:the )?|,? ?\\(?distributor\\)?$");
  private static final Pattern PUBLISHED =
      Pattern.compile(
          "(?i)^(?:published|printed|issued|released)(?: .*?)? by (?:the )?|^(?:published|printed) for (?:the )?");

  private ImprintRules() {}

  static void place(RuleContext step) {
    forEachName(step, name -> link(step, step.row().property(), NameMentions.place(name)));
  }

  /** Before RDA a distributor shared the publisher's subfield, with words that say so. */
  static void body(RuleContext step) {
    forEachName(
        step,
        name -> {
          String distributor = DISTRIBUTED.matcher(name).replaceFirst("");
          if (distributor.equals(name) || distributor.isEmpty()) {
            String publisher = PUBLISHED.matcher(name).replaceFirst("");
            link(step, step.row().property(), NameMentions.collective(publisher));
          } else {
            link(step, Isbdm.distributorCollectiveAgent, NameMentions.collective(distributor));
          }
        });
  }

  static void owner(RuleContext step) {
    step.forEach(name -> link(step, step.row().property(), NameMentions.collective(name)));
  }

  /** The names in a subfield, without brackets, asides and the words for "not known". */
  static List<String> namesIn(String subfield) {
    List<String> names = new ArrayList<>(1);
    for (String piece : BETWEEN_NAMES.split(subfield, -1)) {
      String name = IsbdPunctuation.strip(piece);
      if (!StringUtils.isAlphaSpace(name)) {
        name = balanced(IsbdPunctuation.unbracket(ASIDE.matcher(piece).replaceAll("")));
      }
      if (name.chars().anyMatch(Character::isLetterOrDigit) && !UNKNOWN.matcher(name).find()) {
        names.add(name);
      }
    }
    return names;
  }

  private static void forEachName(RuleContext step, Consumer<String> writer) {
    step.field()
        .offer(
            step.row().subfields(),
            text -> {
              List<String> names = namesIn(text);
              names.forEach(writer);
              return !names.isEmpty();
            });
  }

  /** The parentheses round a printer's place and name open in one subfield and close in another. */
  private static String balanced(String name) {
    boolean enclosed = name.startsWith("(") && (!name.contains(")") || name.endsWith(")"));
    String opened = enclosed ? name.substring(1) : name;
    boolean stray = opened.endsWith(")") && !opened.contains("(");
    return IsbdPunctuation.strip(stray ? opened.substring(0, opened.length() - 1) : opened);
  }

  private static void link(RuleContext step, Node property, Mention mention) {
    Ref thing = NameMentions.add(step.description(), mention);
    step.subject().add(property, thing, mention.label());
    step.field().names(step.row().subfields().charAt(0), thing);
  }
}
