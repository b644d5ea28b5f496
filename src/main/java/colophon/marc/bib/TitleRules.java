package colophon.marc.bib;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.ParallelTitles;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.bib.field.OtherTitleInformation;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** The rules that make nomens of titles, and of other strings that a field gives as they stand. */
final class TitleRules {
  private static final Pattern AFTER_TITLE = Pattern.compile(" [:/=] ");

  private static final Pattern BETWEEN_TITLES = Pattern.compile("(?<=\\p{L}{4})\\. | ?; ");
  private static final Node SUBTITLE = Col.term("otherTitleInformation");

  private static final Node NOTE = MappingTables.term("isbdm:P1207");

  private TitleRules() {}

  /**
   * The title proper of a 245, with its parts. A collection with no title of its own has several.
   */
  static String properOf(DataField field) {
    String text;
    if (field.value('a').isBlank()) {
      text = IsbdPunctuation.join(field, "bfgknps");
    } else if (field.value('a').strip().endsWith(" ;") && isTitle(field.value('b'))) {
      text = AFTER_TITLE.split(IsbdPunctuation.join(field, "abnp"), 2)[0];
    } else {
      text = withParts(field);
    }
    String title = IsbdPunctuation.strip(text);
    boolean devised = title.startsWith("[") && title.indexOf(']') == title.length() - 1;
    return devised ? IsbdPunctuation.unbracket(title) : title;
  }

  /** A second 245, or the same title in its own script, is a further title of the manifestation. */
  static void proper(RuleContext step) {
    String title = properOf(step.data());
    if (title.isEmpty()) {
      return;
    }
    boolean first = !step.subject().isNamedBy(step.row().property());
    String subtitle = OtherTitleInformation.of(step.data(), title);
    boolean ofAnother =
        !step.data().value('a').strip().endsWith(":") && isContained(step, subtitle);
    step.name(first ? step.row().property() : Isbdm.title, title)
        .text(SUBTITLE, ofAnother ? "" : subtitle);
    step.field().use(step.row().subfields());
    ParallelTitles.of(step.data()).forEach(parallel -> step.name(Isbdm.title, parallel));
  }

  /** Whether the text begins with the title of a work that an analytical entry names. */
  private static boolean isContained(RuleContext step, String text) {
    String first = firstTitle(text);
    return !first.isEmpty()
        && step.target() instanceof RecordEntities resource
        && resource.record().fields("700", "710", "711", "730", "740").stream()
            .filter(entry -> entry.indicator2() == '2')
            .anyMatch(entry -> firstTitle(new Heading(entry).title()).equals(first));
  }

  private static String firstTitle(String text) {
    return TextFolding.title(BETWEEN_TITLES.split(text, 2)[0]);
  }

  static void variant(RuleContext step) {
    String title = IsbdPunctuation.strip(step.takeText());
    if (title.isEmpty()) {
      return;
    }
    String remark = IsbdPunctuation.strip(step.data().text("ifg"));
    // One string is one nomen, and "Original title" is not true of the title proper.
    if (step.data().has('i') && step.subject().isCalled(title)) {
      step.subject().text(NOTE, remark + ": " + title);
    } else {
      step.name(title).text(Lrm.hasNote, remark);
    }
    step.field().use("ifg");
  }

  static void name(RuleContext step) {
    step.name(step.data().text(step.row().subfields()).strip());
    step.field().use(step.row().subfields());
  }

  /**
   * The work already has its preferred title from its heading. "Works" or "Selections" is not the
   * title of the collection that it files, and becomes a note.
   */
  static void uniform(RuleContext step) {
    String title = new Heading(step.data()).title();
    if (title.isEmpty()) {
      return;
    }
    EmbodiedContent embodied = step.resource().embodied();
    if (embodied.isTitled(title)) {
      step.field().names('t', embodied.content().work());
      AuthorityLinker.link(step, embodied.content().work());
    } else {
      step.resource().manifestation().text(Isbdm.noteOnWorkAssociated, "Uniform title: " + title);
    }
    step.field().use(step.row().subfields() + "lo");
  }

  static void parallelUniform(RuleContext step) {
    String title = new Heading(step.data()).title();
    boolean ofWork = step.field().partner().filter(its -> !its.namedBy('t').isEmpty()).isPresent();
    if (ofWork && !title.isEmpty()) {
      step.name(title);
      step.field().use(step.row().subfields());
    }
  }

  /** "Emma ; $b Persuasion" names two works, but in "Emma; $b a novel" the mark is an old colon. */
  private static boolean isTitle(String text) {
    return !text.isBlank() && !Character.isLowerCase(text.strip().charAt(0));
  }

  /** Some records run the whole statement into $a. Parts follow the title even after a $b. */
  private static String withParts(DataField field) {
    String main = field.value('a');
    String title =
        IsbdPunctuation.strip(
            field.has('b') ? main.split(" = ", 2)[0] : AFTER_TITLE.split(main, 2)[0]);
    String parts = IsbdPunctuation.join(ParallelTitles.removedFrom(field), "np");
    boolean stopped = title.isEmpty() || ".?!".indexOf(title.charAt(title.length() - 1)) >= 0;
    return parts.isEmpty() ? title : title + (stopped ? " " : ". ") + parts;
  }
}
