package colophon.store.load;

import colophon.model.Description;
import colophon.model.Finding;
import colophon.model.Lrm;
import colophon.model.Ontology;
import colophon.model.Problem;
import colophon.store.LoadListener;
import colophon.store.LoadReport;
import colophon.store.Statistics;
import colophon.store.ledger.StoreCounters;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.SKOS;

/** Counts what becomes of the units of a load, and passes their problems on. */
public final class LoadTally {
  /** The end of a unit. */
  enum Fate {
    STORED,
    UNCHANGED,
    DELETED,
    REPEATED,
    REFUSED,
    /** Sound, in a load that was not committed. */
    WITHHELD
  }

  private static final List<Node> ENTITIES =
      List.of(
          Lrm.Work,
          Lrm.Expression,
          Lrm.Manifestation,
          Lrm.Item,
          Lrm.Agent,
          Lrm.Person,
          Lrm.CollectiveAgent,
          Lrm.Nomen,
          Lrm.Place,
          Lrm.TimeSpan,
          SKOS.Concept.asNode());

  private final LoadListener listener;
  private final Map<Fate, Long> fates = new EnumMap<>(Fate.class);
  private final Map<String, Long> rules = new TreeMap<>();
  private final Map<String, Long> unmapped = new TreeMap<>();

  /** Whether there is a violation that no one unit can be blamed for. */
  private boolean wholeRefused;

  private long read;
  private long warned;
  private long removed;

  public LoadTally(LoadListener listener) {
    this.listener = listener;
  }

  public void progress(String phase, long done, long total) {
    listener.progress(phase, done, total);
  }

  LoadListener listener() {
    return listener;
  }

  void read() {
    progress("reading", ++read, 0);
  }

  public void report(Problem problem) {
    StoreCounters.count(rules, problem.rule(), 1);
    listener.problem(problem);
  }

  void report(LoadStep step, Problem problem) {
    report(problem.at(step.place()));
    if (!problem.refuses()) {
      step.mark(LoadStep.Mark.WARNED);
    } else if (!step.isRefused()) {
      step.mark(LoadStep.Mark.REFUSED);
      end(step, Fate.REFUSED);
    }
  }

  void report(Optional<LoadStep> step, Problem problem) {
    if (step.isPresent()) {
      report(step.get(), problem);
      return;
    }
    report(problem.at("the catalogue"));
    if (problem.refuses() && !wholeRefused) {
      wholeRefused = true;
      StoreCounters.count(fates, Fate.REFUSED, 1);
      read++;
    }
  }

  public void report(Optional<LoadStep> step, Finding finding) {
    report(step, finding.toProblem());
    listener.finding(finding);
  }

  /** Notes a step's mapping, once however often it is tried, and says whether the step goes on. */
  public boolean accept(LoadStep step, Description description) {
    if (!step.is(LoadStep.Mark.MAPPED)) {
      step.mark(LoadStep.Mark.MAPPED);
      description.problems().forEach(problem -> report(step, problem));
      description.unmapped().forEach(field -> StoreCounters.count(unmapped, field, 1));
    }
    return !step.isRefused();
  }

  void end(LoadStep step, Fate fate) {
    // A removal is no unit of the input, but one that is refused must show in the counts.
    if (!step.isSweep() || fate == Fate.REFUSED) {
      StoreCounters.count(fates, fate, 1);
      read += step.isSweep() ? 1 : 0;
    }
    warned += step.is(LoadStep.Mark.WARNED) && fate != Fate.REFUSED && !step.isSweep() ? 1 : 0;
  }

  void committed(LoadStep step) {
    if (step.isSweep()) {
      removed += Math.max(1, step.quads());
    } else {
      end(step, step.type == LoadStep.Type.DELETE ? Fate.DELETED : Fate.STORED);
    }
  }

  boolean hasRefusal() {
    return count(Fate.REFUSED) > 0;
  }

  public LoadReport toReport(boolean committed, Statistics statistics, Ontology ontology) {
    Map<String, Long> entities = new LinkedHashMap<>();
    for (Node type : ENTITIES) {
      long count =
          statistics.classes().getOrDefault(type, 0L)
              - ontology.subjects(RDF.Nodes.type, type).size();
      entities.put(ontology.label(type, "en").orElse(type.getLocalName()), count);
    }
    return new LoadReport(
        read,
        count(Fate.STORED),
        count(Fate.UNCHANGED),
        count(Fate.DELETED),
        count(Fate.REPEATED),
        count(Fate.REFUSED),
        warned,
        removed,
        committed,
        rules,
        unmapped,
        entities);
  }

  private long count(Fate fate) {
    return fates.getOrDefault(fate, 0L);
  }
}
