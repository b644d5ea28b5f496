package colophon.marc.bib;

import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.AgentRole;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.role.Credits;
import colophon.model.Isbdm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** Puts each agent on the work, the expression, the manifestation or the item, by its role. */
final class AgentRoleRules {
  private record Placement(
      String level, String when, EntityLevel on, Node person, Node collective, Node agent) {
    static Placement of(List<String> row) {
      boolean bySort = row.size() > 4;
      return new Placement(
          row.get(0),
          row.get(1),
          MappingTables.constant(EntityLevel.class, row.get(2)),
          MappingTables.term(row.get(3)),
          MappingTables.term(row.get(bySort ? 4 : 3)),
          MappingTables.term(row.get(bySort ? 5 : 3)));
    }

    Node propertyFor(Mention name) {
      if (NameMentions.isPerson(name)) {
        return person;
      }
      return name.rank() == MentionRank.UNSORTED ? agent : collective;
    }
  }

  static final String CREATOR = "creator";

  private static final Pattern NO_NAME = Pattern.compile("(?i)\\[?s\\. ?n[.,\\]]*(?: \\(.*)?");
  private static final AgentRole EDITOR = AgentRole.of("edt");
  private static final String CONTRIBUTOR = "contributor";
  private static final List<Placement> PLACEMENTS =
      MappingTables.rows("levels.tsv").stream().map(Placement::of).toList();

  private final RuleContext step;
  private final Ref agent;
  private final Mention name;

  private AgentRoleRules(RuleContext step, Ref agent, Mention name) {
    this.step = step;
    this.agent = agent;
    this.name = name;
  }

  /** The name in an added entry with a title is the creator of that work, and not of this one. */
  static void agent(RuleContext step) {
    boolean titled = step.field().hasAny("t");
    boolean ofAnotherWork = titled && !step.field().tag().startsWith("1");
    boolean unknown =
        step.field().tag().equals("710") && NO_NAME.matcher(step.data().value('a')).matches();
    Creator named =
        ofAnotherWork || unknown
            ? null
            : step.resource().headings().agent(step.data()).orElse(null);
    if (named == null) {
      return;
    }
    Ref agent = Objects.requireNonNull(named.ref());
    if (titled) {
      step.field().use(step.row().subfields());
    } else {
      step.heads(agent);
    }
    new AgentRoleRules(step, agent, named.mention()).place();
  }

  private void place() {
    Set<AgentRole> relators = AgentRole.takeFrom(step.field());
    Credits credits = step.resource().credits();
    boolean creator = relators.isEmpty() && (isMainEntry() || isJointAuthor(credits));
    if (creator) {
      link(CREATOR);
    }
    for (String code : step.field().hasAny("5") ? Set.<String>of() : credits.rolesOf(step.data())) {
      if (!isMainEntry() || Credits.PERFORMING.contains(code)) {
        relators.add(AgentRole.of(code));
      }
    }
    if (!isMainEntry() && relators.contains(EDITOR) && credits.isSeriesEditor(step.data())) {
      relators.remove(EDITOR);
    }
    // Those who write for a magazine have not created it.
    if (!isMainEntry()
        && step.resource().record().level() == 's'
        && NameMentions.isPerson(name)
        && !step.resource().record().has("100")) {
      relators.remove(AgentRole.of("aut"));
    }
    for (AgentRole relator : relators) {
      link(relator.level()).forEach(subject -> subject.add(relator.property(), agent));
    }
    if (relators.isEmpty() && !creator) {
      link(CONTRIBUTOR);
    }
  }

  /**
   * On a translation, a name that only a comma joins to the author's may be that edition's artist.
   */
  private boolean isJointAuthor(Credits credits) {
    String first = step.resource().record().value("245", 'c').split(";", 2)[0];
    return !(step.resource().embodied().content().translation() && first.contains(","))
        && !step.field().hasAny("e45")
        && credits.isJointAuthor(step.data());
  }

  /** Whoever performs a recording performs each piece, unless the note says who plays which. */
  private List<EntityDraft> piecesPerformed() {
    RecordEntities resource = step.resource();
    MarcRecord record = resource.record();
    boolean divided = step.field().hasAny("38") || resource.credits().mayDifferByPiece();
    if (divided || "ij".indexOf(record.type()) < 0) {
      return List.of();
    }
    return record.fields("700", "710", "711", "730").stream()
        .filter(entry -> entry.indicator2() == '2' && !entry.has('i'))
        .flatMap(entry -> resource.headings().expression(entry).stream())
        .map(resource::about)
        .toList();
  }

  /** Links the agent to the entities that a level of role concerns, and returns them. */
  private List<EntityDraft> link(String level) {
    Placement placement = placement(level);
    RecordEntities resource = step.resource();
    Ref retold = resource.embodied().content().adaptedFrom();
    List<EntityDraft> subjects =
        new ArrayList<>(
            isMainEntry() && retold != null && placement.on() == EntityLevel.WORK
                ? List.of(resource.about(retold))
                : resource.subjects(placement.on(), step.field()));
    if (level.equals("performer") && placement.on() == EntityLevel.EXPRESSION) {
      subjects.addAll(piecesPerformed());
    }
    subjects.forEach(subject -> subject.add(placement.propertyFor(name), agent, name.label()));
    return subjects;
  }

  /** Whoever a record is entered under is more than a contributor. A $5 is about one copy. */
  private Placement placement(String level) {
    Placement placement =
        PLACEMENTS.stream()
            .filter(row -> row.level().equals(level) && holds(row.when()))
            .findFirst()
            .orElseThrow();
    if (holds("copy") && placement.on() != EntityLevel.ITEM) {
      return placement("item");
    }
    return isMainEntry() && placement.agent().equals(Isbdm.agentAssociated)
        ? placement(CREATOR)
        : placement;
  }

  private boolean holds(String when) {
    MarcRecord record = step.resource().record();
    return switch (when) {
      case "compilation" -> step.resource().embodied().isCompilation(record);
      case "copy" -> step.field().hasAny("5") && !isMainEntry();
      default -> MappingTables.admits(when, record.type());
    };
  }

  private boolean isMainEntry() {
    return step.row().on() == EntityLevel.WORK;
  }
}
