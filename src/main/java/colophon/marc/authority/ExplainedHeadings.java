package colophon.marc.authority;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.marc.heading.Heading;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The headings that an explanatory reference marks out: $a of 260 and 360, $b of 663 and 664. Their
 * sort is not coded, so it is told from their form and from the record's own heading.
 */
record ExplainedHeadings(AuthorityContext authority) {
  private static final Pattern ENCLOSED_DATES = Pattern.compile(" \\((\\d[^()]*)\\)$");
  private static final Pattern QUALIFIED = Pattern.compile("[^,]+ \\(\\D+\\)");

  List<Mention> in(String... tags) {
    String own = TextFolding.term(authority.heading().text());
    List<Mention> headings = new ArrayList<>();
    for (DataField field : authority.record().fields(tags)) {
      List<Subfield> subfields = field.subfields();
      for (int i = 0; i < subfields.size(); i++) {
        String text = TextFolding.trim(subfields.get(i).value());
        if (subfields.get(i).code() != (field.tag().startsWith("6") ? 'b' : 'a')
            || text.isEmpty()) {
          continue;
        }
        boolean titled = i + 1 < subfields.size() && subfields.get(i + 1).code() == 't';
        String title = titled ? TextFolding.trim(subfields.get(i + 1).value()) : "";
        if (!title.isEmpty()) {
          headings.add(WorkMentions.cited(text + (text.endsWith(".") ? " " : ". ") + title));
        } else if (!TextFolding.term(text).equals(own)) {
          headings.add(mention(text));
        }
      }
    }
    return headings;
  }

  /** In HUNMARC a name may refer to a subject term, which then has a qualifier to tell it by. */
  private Mention mention(String text) {
    Heading own = authority.heading();
    if (own.sort() != Heading.Sort.PERSON || own.isSubdivided()) {
      return authority.mentions().like(own, text);
    }
    if (text.contains(", ")) {
      return NameMentions.person(ENCLOSED_DATES.matcher(text).replaceFirst(", $1"));
    }
    boolean hunmarc = authority.description().source().format().equals(MarcRecord.HUNMARC);
    return hunmarc && QUALIFIED.matcher(text).matches()
        ? NameMentions.concept(text, authority.mentions().scheme())
        : NameMentions.agent(text);
  }
}
