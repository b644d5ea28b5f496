package colophon.marc.heading;

import colophon.cluster.evidence.Reason;
import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the other titles that a record's work may be known by. None of them joins anything by
 * itself: each is a reason, which grouping weighs if the author has a work of that title.
 */
final class OtherTitleFinder {
  private static final Pattern BRACKETED =
      Pattern.compile("(.{3,}?) ?[(\\[<]([^()\\[\\]<>]+)[)\\]>]");
  private static final Pattern QUOTED = Pattern.compile("(.*?)[\"“„«]([^\"“”„«»]+)[\"”“»](.*)");
  private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\S{3})(?:[.!?]| [-–]) ");
  private static final Pattern COMMA = Pattern.compile(", (?=\\p{Ll})|; ?");
  private static final Pattern LIST =
      Pattern.compile(",? (?:and|&|und|et|y|og|och|és)!? |, (?=\\p{Lu})");
  private static final Pattern NUMBERING = Pattern.compile("^[^,.]*\\d[^,.]*[,.] ");
  private static final int MOST_ADDED_NAMES = 3;

  private final MarcRecord record;
  private final Creator creator;
  private final TitleProper proper;
  private final List<Key> keys = new ArrayList<>();

  private OtherTitleFinder(MarcRecord record, Creator creator, TitleProper proper) {
    this.record = record;
    this.creator = creator;
    this.proper = proper;
  }

  /** For one work of a person's, which is no collection and no adaptation. */
  static List<Key> of(MarcRecord record, Creator creator, TitleProper proper, String preferred) {
    OtherTitleFinder finder = new OtherTitleFinder(record, creator, proper);
    finder.addVolume();
    if (proper.parts().isEmpty() && !proper.hasPartInSubtitle()) {
      finder.addSubtitled();
      finder.addPieces(proper.main());
      if (!preferred.equals(proper.main())) {
        finder.addPieces(preferred);
      }
      finder.addBracketed(TextFolding.trim(record.value("245", 'a')));
      finder.addVariants();
    }
    return finder.keys;
  }

  /** For a collection that may be a known book of stories under a collective uniform title. */
  static List<Key> ofCollection(MarcRecord record, Creator creator, TitleProper proper) {
    OtherTitleFinder finder = new OtherTitleFinder(record, creator, proper);
    boolean novels = ClueWords.NOVELS.in(TextFolding.name(record.value("240", 'a')));
    if (!proper.several() && proper.parts().isEmpty() && !novels) {
      finder.add(Reason.SAME_STORIES, proper.withoutMiscellany());
    }
    return finder.keys;
  }

  /** For a text that another library may have entered under one of its added entries. */
  static List<Key> ofAddedNames(
      MarcRecord record, TitleProper proper, String title, Reason reason) {
    List<Key> keys = new ArrayList<>();
    List<String> subjects = record.fields("600").stream().map(ResponsibleAgents::surname).toList();
    record.fields("700").stream()
        .filter(entry -> !subjects.contains(ResponsibleAgents.surname(entry)))
        .filter(entry -> reason == Reason.ADDED_NAME || !entry.has('t'))
        .limit(MOST_ADDED_NAMES)
        .flatMap(entry -> new Heading(entry).agent().stream())
        .filter(NameMentions::isPerson)
        .forEach(
            person -> {
              OtherTitleFinder finder =
                  new OtherTitleFinder(record, new Creator(person, null), proper);
              finder.add(reason, title);
              keys.addAll(finder.keys);
            });
    return keys;
  }

  /** "The Forsyte saga. 1, The man of property", or the same with the novel as a subtitle. */
  private void addVolume() {
    if (!proper.parts().isEmpty()) {
      add(Reason.NAMED_VOLUME, NUMBERING.matcher(proper.parts().getLast()).replaceFirst(""));
    } else if (!record.has("240")) {
      add(
          proper.hasPartInSubtitle() ? Reason.NAMED_VOLUME : Reason.SUBTITLE_IS_TITLE,
          proper.subtitleWithoutNumbering());
    }
  }

  private void addSubtitled() {
    if (!proper.subtitle().isEmpty() && !proper.hasPeriodInSubtitle()) {
      add(Reason.WITH_SUBTITLE, proper.main() + " " + proper.subtitle());
    }
  }

  private void addPieces(String title) {
    Matcher quoted = QUOTED.matcher(title);
    if (quoted.matches() && onlyPresents(quoted.group(1) + " " + quoted.group(3))) {
      add(Reason.QUOTED, quoted.group(2));
    }
    String[] sentences = SENTENCE_END.split(title, -1);
    if (sentences.length > 1 && !namesAnotherWork(title.substring(sentences[0].length()))) {
      add(Reason.PIECE_OF_TITLE, sentences[0]);
    }
    if (sentences.length > 1) {
      add(Reason.LAST_SENTENCE, sentences[sentences.length - 1]);
    }
    String[] clauses = COMMA.split(title, 2);
    if (clauses.length == 2
        && !LIST.matcher(" " + clauses[1]).lookingAt()
        && !namesAnotherWork(clauses[1])) {
      add(Reason.PIECE_OF_TITLE, clauses[0]);
    }
    addBracketed(title);
    String[] listed = LIST.split(title, -1);
    if (listed.length > 1) {
      Stream.of(listed).forEach(item -> add(Reason.OMNIBUS, item));
    }
  }

  /** The brackets may hold the original title, or a remark on the edition. */
  private void addBracketed(String title) {
    Matcher bracketed = BRACKETED.matcher(title);
    if (bracketed.matches()) {
      add(Reason.LAST_SENTENCE, bracketed.group(2));
      if (!namesAnotherWork(bracketed.group(2))) {
        add(Reason.LAST_SENTENCE, bracketed.group(1));
      }
    }
  }

  /** Several added titles are the contents of an omnibus. One is another name of the book. */
  private void addVariants() {
    add(Reason.VARIANT_TITLE, proper.parallel());
    for (DataField variant : record.fields("246")) {
      boolean portion = variant.indicator2() == '0' || variant.indicator2() == '2';
      if (!variant.has('n') && !variant.has('p')) {
        String title = variant.value('a');
        add(
            portion || variant.has('i') || isPortion(title)
                ? reasonOfEntry(title)
                : Reason.VARIANT_TITLE,
            title);
      }
    }
    List<DataField> added = record.fields("740");
    if (added.size() == 1 && added.getFirst().indicator2() != '2' && !record.has("505")) {
      add(reasonOfEntry(added.getFirst().value('a')), added.getFirst().value('a'));
    }
  }

  private Reason reasonOfEntry(String title) {
    return isPortion(title) ? Reason.PIECE_OF_TITLE : Reason.RELATED_ENTRY;
  }

  private boolean isPortion(String title) {
    return TitleWords.mainWords(TextFolding.title(proper.main()))
        .containsAll(TitleWords.mainWords(TextFolding.title(title)));
  }

  /** Whether the words round a quoted title only name the edition or the author. */
  private boolean onlyPresents(String words) {
    String folded = TextFolding.name(words);
    String surname = TextFolding.name(creator.mention().accessPoint().split(",", 2)[0]);
    return !namesAnotherWork(words)
        && (ClueWords.EDITION.in(folded) || (" " + folded + " ").contains(" " + surname));
  }

  private static boolean namesAnotherWork(String words) {
    String folded = TextFolding.name(words);
    return !TitleWords.numbers(folded).isEmpty()
        || Stream.of(
                ClueWords.STUDY,
                ClueWords.ADAPTATION,
                ClueWords.SELECTIONS,
                ClueWords.MISCELLANY,
                ClueWords.PLAY)
            .anyMatch(clue -> clue.in(folded));
  }

  private void add(Reason reason, String text) {
    String title = TextFolding.trim(text);
    if (!TextFolding.name(title).isEmpty()
        && TitleGenericness.of(title, creator.mention().accessPoint())
            == TitleGenericness.DISTINCTIVE) {
      keys.add(WorkMentions.reference(reason, creator, title));
    }
  }
}
