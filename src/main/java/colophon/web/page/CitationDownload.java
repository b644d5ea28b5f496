package colophon.web.page;

import colophon.http.HttpError;
import colophon.model.Ids;
import colophon.web.citation.CitationReader;
import colophon.web.citation.CitationWriter;
import colophon.web.citation.EditionCitation;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.view.Block;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** An edition as a citation: a file to download, and a span that Zotero detects. */
final class CitationDownload {
  static final String PARAMETER = "cite";
  private static final String RIS = "ris";
  private static final String BIBTEX = "bib";

  private final PageSubject edition;
  private final PageRequest visit;

  CitationDownload(PageSubject edition) {
    this.edition = edition;
    visit = edition.visit;
  }

  List<Block> blocks() {
    return List.of(
        new Block.Links(List.of(link("RIS", RIS), link("BibTeX", BIBTEX))),
        new Block.ContextObject(CitationWriter.contextObject(CitationReader.read(edition))));
  }

  void send(String format) throws IOException {
    boolean ris = format.equals(RIS);
    if (!ris && !format.equals(BIBTEX)) {
      throw HttpError.notFound(visit.say("edition.cite.unknown"));
    }
    EditionCitation citation = CitationReader.read(edition);
    String name = "citation-" + Ids.of(edition.node.toString()) + "." + format;
    visit
        .exchange()
        .setHeader("Content-Disposition", "attachment; filename=\"" + name + "\"")
        .send(
            (ris ? "application/x-research-info-systems" : "application/x-bibtex")
                + "; charset=utf-8",
            (ris ? CitationWriter.ris(citation) : CitationWriter.bibtex(citation))
                .getBytes(StandardCharsets.UTF_8));
  }

  private TextValue link(String name, String format) {
    return TextValue.link(
        visit.say("edition.cite", name), edition.address().with(PARAMETER, format).link());
  }
}
