package colophon.web.page;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.IsbdParagraph;
import colophon.web.section.StatementRows;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.List;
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
    List<String> paragraphs = new IsbdParagraph(edition).paragraphs();
    List<Section> sections = new ArrayList<>();
    sections.add(
        Section.of("", paragraphs.isEmpty() ? List.of() : List.of(new Block.Citation(paragraphs))));
    sections.add(Section.of(visit.say("edition.obtain"), obtain()));
    PropertyStep works = PropertyStep.along(Isbdm.workEmbodied);
    sections.add(
        edition.section(
            visit.say("edition.works"),
            works,
            edition.list(works, 0, PageSubject.PREVIEW),
            edition.cards::of));
    List<Block> description = new ArrayList<>(statements.rows());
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
    List<Block> copies =
        edition
            .section("", COPIES, edition.list(COPIES, 0, PageSubject.PREVIEW), edition.cards::copy)
            .blocks();
    if (!copies.isEmpty()) {
      blocks.add(new Block.Subheading(visit.say("edition.copies")));
      blocks.addAll(copies);
    }
    return blocks.isEmpty() ? List.of(new Block.Remark(visit.say("edition.unavailable"))) : blocks;
  }

  private TextValue online(Node locator) {
    boolean nomen = edition.lookup.has(locator, Lrm.hasNomenString, Node.ANY);
    String address = locator.isURI() && !nomen ? locator.getURI() : edition.labels.text(locator);
    return TextValue.link(address, NodeLabels.isWebAddress(address) ? address : "")
        .withNote(String.join("; ", edition.lookup.strings(locator, Lrm.hasNote)));
  }
}
