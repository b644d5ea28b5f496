package colophon.web.section;

import colophon.model.Col;
import colophon.model.Lrm;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.view.Block;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;

/** A thing's names, titles and identifiers, by context of use and then by category. */
public final class NomenRows {
  private static final int SHOWN = 100;
  private static final List<Node> FIRST =
      List.of(Col.authorizedAccessPoint, Col.title, Col.name, Col.variantAccessPoint);

  private final PageSubject subject;

  public NomenRows(PageSubject subject) {
    this.subject = subject;
  }

  public List<Block> blocks() {
    PropertyStep step = PropertyStep.along(Lrm.hasAppellation);
    List<String> hidden = subject.lookup.strings(subject.node, SKOS.hiddenLabel.asNode());
    Map<String, List<Node>> byContext = new TreeMap<>(subject.labels.textOrder());
    for (Node nomen : subject.list(step, 0, SHOWN)) {
      if (!hidden.contains(subject.labels.text(nomen))) {
        byContext
            .computeIfAbsent(texts(nomen, Lrm.hasContextOfUse), unused -> new ArrayList<>())
            .add(nomen);
      }
    }
    List<Block> blocks = new ArrayList<>();
    byContext.forEach(
        (context, nomens) -> {
          if (!context.isEmpty()) {
            blocks.add(new Block.Subheading(NodeLabels.capitalised(context)));
          }
          blocks.add(rows(nomens));
        });
    subject.more(step, SHOWN).forEach(link -> blocks.add(new Block.Links(List.of(link))));
    return blocks;
  }

  private Block rows(List<Node> nomens) {
    Map<String, List<TextValue>> byCategory = new LinkedHashMap<>();
    Set<String> shown = new HashSet<>();
    for (Node nomen : nomens.stream().sorted(Comparator.comparingInt(this::rank)).toList()) {
      // A pseudonym's heading is also a variant in the record of the real name.
      if (!shown.add(subject.labels.text(nomen))
          && subject.lookup.has(nomen, Lrm.hasCategoryOfNomen, Col.variantAccessPoint)) {
        continue;
      }
      String category = texts(nomen, Lrm.hasCategoryOfNomen);
      String note =
          Stream.of(Lrm.hasLanguageOfNomen, Lrm.hasScheme, Lrm.hasNote)
              .map(property -> texts(nomen, property))
              .filter(text -> !text.isEmpty())
              .collect(Collectors.joining(", "));
      byCategory
          .computeIfAbsent(
              category.isEmpty() ? subject.labels.text(Col.name) : category,
              unused -> new ArrayList<>())
          .add(subject.labels.value(nomen).withNote(note));
    }
    return new Block.Rows(
        byCategory.entrySet().stream()
            .map(row -> new Block.Row(NodeLabels.capitalised(row.getKey()), row.getValue()))
            .toList());
  }

  private int rank(Node nomen) {
    return subject.lookup.values(nomen, Lrm.hasCategoryOfNomen).stream()
        .mapToInt(FIRST::indexOf)
        .filter(position -> position >= 0)
        .min()
        .orElse(FIRST.size());
  }

  private String texts(Node nomen, Node property) {
    return subject.lookup.values(nomen, property).stream()
        .map(subject.labels::text)
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
