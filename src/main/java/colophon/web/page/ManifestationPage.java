package colophon.web.page;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.context.BoundedReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.IsbdParagraph;
import colophon.web.section.ProvenanceSection;
import colophon.web.section.StatementRows;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.graph.Node;

/** An edition: its ISBD paragraph, where to get it, and its ISBDM description. */
final class ManifestationPage {
  private static final PropertyStep COPIES = PropertyStep.against(Lrm.exemplifies);

  private final PageSubject edition;
  private final PageRequest visit;

  ManifestationPage(PageSubject edition) {
    this.edition = edition;
    visit = edition.visit;
  }

  List<Section> sections(StatementRows statements) {
    // The contents note shows these, in their order.
    statements.skip(Col.term("titleInContents"));
    // These stand under "Where to get it".
    statements.skip(Isbdm.itemThatExemplifiesManifestation, Lrm.isExemplifiedBy);
    List<String> paragraphs = new IsbdParagraph(edition).paragraphs();
    List<Section> sections = new ArrayList<>();
    List<Block> head = new ArrayList<>();
    if (!paragraphs.isEmpty()) {
      head.add(new Block.Citation(paragraphs));
    }
    head.addAll(new ProvenanceSection(edition).libraries());
    head.addAll(new CitationDownload(edition).blocks());
    sections.add(Section.of("", head));
    sections.add(Section.of(visit.say("edition.obtain"), obtain()));
    PropertyStep works = PropertyStep.along(Isbdm.workEmbodied);
    sections.add(
        edition.section(
            visit.say("edition.works"),
            works,
            edition.list(works, 0, PageSubject.PREVIEW),
            edition.cards::of));
    List<Block> description = new ArrayList<>(statements.rows());
    if (edition.lookup.isMerged(edition.node)) {
      description.addFirst(new Block.Remark(visit.say("edition.merged")));
    }
    description.add(new IsbdmDownload(edition).links());
    sections.add(Section.of(visit.say("edition.description"), description));
    sections.addAll(statements.lists());
    return sections;
  }

  private List<Block> obtain() {
    List<Block> blocks = new ArrayList<>();
    List<TextValue> online =
        edition.values(Isbdm.uniformResourceLocator).stream().map(this::online).toList();
    if (!online.isEmpty()) {
      blocks.add(new Block.Subheading(visit.say("edition.online")));
      blocks.add(new Block.Cards(online.stream().map(Card::of).toList()));
    }
    blocks.addAll(copies());
    return blocks.isEmpty() ? List.of(new Block.Remark(visit.say("edition.unavailable"))) : blocks;
  }

  /** Copies by library. Each library is named, however many copies the others have. */
  private List<Block> copies() {
    Map<String, List<Node>> libraries = new TreeMap<>(edition.labels.textOrder());
    for (Node item : edition.list(COPIES, 0, BoundedReader.SORTED)) {
      String library =
          edition.lookup.editions().libraryOf(item).map(edition.labels::text).orElse("");
      libraries.computeIfAbsent(library, unused -> new ArrayList<>()).add(item);
    }
    List<Block> blocks = new ArrayList<>();
    int shown = 0;
    for (Map.Entry<String, List<Node>> library : libraries.entrySet()) {
      List<Card> cards =
          library.getValue().stream()
              .limit(PageSubject.PREVIEW)
              .map(edition.cards::copy)
              .map(card -> card.withTitle(card.title().withNote("")))
              .toList();
      shown += cards.size();
      blocks.add(
          new Block.Subheading(
              library.getKey().isEmpty()
                  ? visit.say("edition.copies")
                  : visit.say("edition.copiesAt", library.getKey())));
      blocks.add(new Block.Cards(cards));
    }
    edition.more(COPIES, shown).forEach(link -> blocks.add(new Block.Links(List.of(link))));
    return blocks;
  }

  private TextValue online(Node locator) {
    boolean nomen = edition.lookup.has(locator, Lrm.hasNomenString, Node.ANY);
    String address = locator.isURI() && !nomen ? locator.getURI() : edition.labels.text(locator);
    return TextValue.link(address, NodeLabels.isWebAddress(address) ? address : "")
        .withNote(String.join("; ", edition.lookup.strings(locator, Lrm.hasNote)));
  }
}
