package colophon.marc.bib;

import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.AgentRole;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.bib.field.StatedRoles;
import colophon.model.Isbdm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
    Creator named =
        ofAnotherWork ? null : step.resource().headings().agent(step.data()).orElse(null);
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
    StatedRoles credits = step.resource().credits();
    boolean silent = !isMainEntry() && !step.field().hasAny("e45");
    if (silent) {
      relators.addAll(credits.rolesOf(step.data()));
    }
    for (AgentRole relator : relators) {
      link(relator.level()).forEach(subject -> subject.add(relator.property(), agent));
    }
    if (relators.isEmpty()) {
      boolean creator = isMainEntry() || (silent && credits.isJointAuthor(step.data()));
      link(creator ? CREATOR : CONTRIBUTOR);
    }
  }

  /** Links the agent to the entities that a level of role concerns, and returns them. */
  private List<EntityDraft> link(String level) {
    Placement placement = placement(level);
    RecordEntities resource = step.resource();
    Ref retold = resource.embodied().content().adaptedFrom();
    List<EntityDraft> subjects =
        isMainEntry() && retold != null && placement.on() == EntityLevel.WORK
            ? List.of(resource.about(retold))
            : resource.subjects(placement.on(), step.field());
    subjects.forEach(subject -> subject.add(placement.propertyFor(name), agent, name.label()));
    return subjects;
  }

  /** Whoever a record is entered under is more than a contributor. One with a $5 is less. */
  private Placement placement(String level) {
    Placement placement =
        PLACEMENTS.stream()
            .filter(row -> row.level().equals(level) && holds(row.when()))
            .findFirst()
            .orElseThrow();
    if (!placement.agent().equals(Isbdm.agentAssociated)) {
      return placement;
    } else if (isMainEntry()) {
      return placement(CREATOR);
    }
    return step.field().hasAny("5") ? placement("item") : placement;
  }

  private boolean holds(String when) {
    MarcRecord record = step.resource().record();
    return when.equals("compilation")
        ? step.resource().embodied().isCompilation(record)
        : MappingTables.admits(when, record.type());
  }

  private boolean isMainEntry() {
    return step.row().on() == EntityLevel.WORK;
  }
}
