package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Key;
import colophon.model.Mention;
import colophon.model.UsageException;
import colophon.store.Comparison;
import colophon.store.Retirement;
import colophon.store.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDFS;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code colophon explain}: prints why records share a work, expression, agent or place. */
@Command(
    name = "explain",
    description = "Shows why records were grouped into one work, expression, agent or place.")
public final class ExplainCommand implements Subcommand {
  /** What comes with an IRI that was pasted from a query's result or from the browser. */
  private static final Pattern WRAPPING = Pattern.compile("^[</]|>$|\\.html$");

  @Mixin private final StoreOption store = new StoreOption();

  @Parameters(paramLabel = "IRI", description = "The entity, or its path, such as work/ID.")
  private String name = "";

  @Override
  public int run(Invocation invocation) throws IOException {
    return StoreAccess.run(
        store.directory(),
        invocation,
        catalogue -> catalogue.store().read(snapshot -> explain(snapshot, invocation)));
  }

  private int explain(Snapshot snapshot, Invocation invocation) {
    Node entity = entity(snapshot.iris());
    Optional<Retirement> retirement = snapshot.retirement(entity);
    if (retirement.isPresent()) {
      Node successor = retirement.get().successor();
      if (successor == null) {
        invocation.print(entity.getURI() + " was deleted");
        return ExitStatus.OK;
      }
      invocation.print(entity.getURI() + " was merged into");
      entity = successor;
    }
    if (!snapshot.graph().contains(entity, Node.ANY, Node.ANY)) {
      throw new UsageException("the store says nothing about " + entity.getURI());
    }
    invocation.print(entity.getURI() + "  " + text(snapshot, entity, RDFS.Nodes.label));
    List<Snapshot.Evidence> evidence = snapshot.evidence(entity);
    if (evidence.isEmpty()) {
      invocation.print("It was not made by grouping records.");
    }
    Map<String, Long> uses =
        evidence.stream()
            .flatMap(each -> each.mention().keys().stream().map(Key::id).distinct())
            .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
    for (Snapshot.Evidence each : evidence) {
      print(each.mention(), uses, invocation);
      each.records().forEach(record -> print(record, snapshot, invocation));
    }
    snapshot.comparisons(entity).forEach(comparison -> print(comparison, invocation));
    return ExitStatus.OK;
  }

  private static void print(Comparison comparison, Invocation invocation) {
    invocation.print("");
    invocation.print(
        (comparison.isJoined() ? "Joined: " : "Left apart, but doubtful: ") + comparison.heading());
    invocation.print(row("and", comparison.otherHeading()));
    if (!comparison.isJoined()) {
      invocation.print(row("which is", comparison.other().getURI()));
    }
    for (Comparison.Ground reason : comparison.reasons()) {
      invocation.print(
          row(
              reason.weight() > 0 ? "for" : "against",
              "%+d  %s".formatted(reason.weight(), reason.words())));
    }
    invocation.print(row("in all", comparison.score() + "; a join takes 100"));
  }

  private Node entity(Iris iris) {
    String bare = WRAPPING.matcher(name.strip()).replaceAll("");
    return bare.contains(":") ? NodeFactory.createURI(bare) : iris.resolve(bare);
  }

  private static void print(Mention mention, Map<String, Long> uses, Invocation invocation) {
    invocation.print("");
    invocation.print(
        mention.established()
            ? "Described as: " + mention.label()
            : "Named as: " + mention.label());
    for (Key key : mention.keys()) {
      String shared = uses.getOrDefault(key.id(), 0L) > 1 ? "  (shared)" : "";
      invocation.print(row(key.role().name().toLowerCase(Locale.ROOT), key.text() + shared));
    }
    new TreeMap<>(mention.traits())
        .forEach((trait, value) -> invocation.print(row("trait", trait + ": " + value)));
  }

  private static void print(Node record, Snapshot snapshot, Invocation invocation) {
    String identifier = text(snapshot, record, DCTerms.identifier.asNode());
    String origin = (text(snapshot, record, Col.source) + " " + identifier).strip();
    invocation.print(row("record", record.getURI() + "  " + origin));
  }

  private static String row(String heading, String text) {
    return "  %-9s%s".formatted(heading, text);
  }

  private static String text(Snapshot snapshot, Node subject, Node property) {
    return snapshot.graph().find(subject, property, Node.ANY).toList().stream()
        .filter(triple -> triple.getObject().isLiteral())
        .map(triple -> triple.getObject().getLiteralLexicalForm())
        .findFirst()
        .orElse("");
  }
}
