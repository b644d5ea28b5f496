package colophon.marc.bib.field;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.heading.Heading;
import colophon.marc.heading.MainContent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The roles that the statement of responsibility gives to added entries that have no relator. */
public final class StatedRoles {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}'’]+|[;:]");
  private static final Map<String, AgentRole> CUES = cues();
  private static final Set<String> JOINING =
      Set.of("and", "es", "und", "et", "y", "e", "i", "och", "en", "de", "van", "von", "der");

  private final MarcRecord record;
  private final MainContent content;
  private final Map<DataField, Set<AgentRole>> roles = new HashMap<>();
  private final Set<DataField> jointAuthors = new HashSet<>();

  public StatedRoles(MarcRecord record, MainContent content) {
    this.record = record;
    this.content = content;
    if (record.field("700", "710").isPresent()) {
      read(WORD.matcher(record.value("245", 'c')).results().map(MatchResult::group).toList());
    }
  }

  /** Translators and abridgers are those by whom the expression is told from others. */
  public Set<AgentRole> rolesOf(DataField entry) {
    Set<AgentRole> found = new LinkedHashSet<>(roles.getOrDefault(entry, Set.of()));
    List<String> distinctions = content.realization().distinctions();
    int position = distinctions.indexOf(new Heading(entry).name());
    if (position >= 0 && record.type() != 'i' && record.type() != 'j') {
      boolean abridger = content.abridged() && position > distinctions.indexOf("abridged");
      found.add(AgentRole.withCode(abridger ? "abr" : "trl"));
    }
    if (found.isEmpty() && isPerformer(entry)) {
      found.add(AgentRole.withCode("prf"));
    }
    return found;
  }

  /** Whether the statement names the entry in one breath with the main entry. */
  public boolean isJointAuthor(DataField entry) {
    return jointAuthors.contains(entry);
  }

  /** A name has the roles named since the name before it or, after a mere "and", that one's. */
  private void read(List<String> words) {
    List<DataField> waiting = new ArrayList<>(record.fields("100", "700"));
    waiting.removeIf(entry -> entry.has('t'));
    List<String> surnames = new ArrayList<>(waiting.stream().map(StatedRoles::surname).toList());
    Set<AgentRole> current = new LinkedHashSet<>();
    boolean afterName = false;
    boolean authors = false;
    for (String word : words) {
      String folded = TextFolding.name(word);
      AgentRole cue = CUES.get(folded);
      int named = folded.isEmpty() ? -1 : surnames.indexOf(folded);
      if (named >= 0) {
        DataField entry = waiting.remove(named);
        surnames.remove(named);
        roles.put(entry, new LinkedHashSet<>(current));
        authors = current.isEmpty() && (authors || entry.tag().equals("100"));
        if (authors) {
          jointAuthors.add(entry);
        }
        afterName = true;
      } else if (cue != null
          || !(Character.isUpperCase(word.charAt(0)) || JOINING.contains(folded))) {
        if (afterName || folded.isEmpty()) {
          current.clear();
        }
        Optional.ofNullable(cue).ifPresent(current::add);
        afterName = false;
        authors = false;
      }
    }
  }

  private boolean isPerformer(DataField entry) {
    String name = entry.tag().equals("700") ? surname(entry) : TextFolding.name(entry.value('a'));
    return !name.isEmpty()
        && record.values("511", 'a').stream()
            .anyMatch(note -> (" " + TextFolding.name(note) + " ").contains(" " + name + " "));
  }

  /** The last word of the surname. */
  private static String surname(DataField entry) {
    String name = TextFolding.name(entry.value('a').split(",", 2)[0]);
    return name.substring(name.lastIndexOf(' ') + 1);
  }

  private static Map<String, AgentRole> cues() {
    Map<String, AgentRole> cues = new HashMap<>();
    for (List<String> row : MappingTables.rows("cues.tsv")) {
      for (String word : row.get(1).split(" ", -1)) {
        cues.put(word, AgentRole.withCode(row.get(0)));
      }
    }
    return Map.copyOf(cues);
  }
}
