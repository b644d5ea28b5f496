package colophon.web.page;

import colophon.linked.DocumentPaths;
import colophon.linked.VocabularyProfile;
import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.search.EntityType;
import colophon.validate.ValidationReports;
import colophon.web.context.BoundedReader;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.EditionList;
import colophon.web.section.GroupingSection;
import colophon.web.section.NomenRows;
import colophon.web.section.ProvenanceSection;
import colophon.web.section.StatementRows;
import colophon.web.section.SupportedValues;
import colophon.web.section.ThesaurusSection;
import colophon.web.section.TimelineChart;
import colophon.web.view.Article;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.SKOS;

/** The page of any stored resource, and the pages that hang from it: lists and explanations. */
public final class ResourcePage {
  private static final int PAGE = 50;
  private static final String STATEMENTS = "statements";

  private final PageSubject subject;
  private final PageRequest visit;

  public ResourcePage(PageSubject subject) {
    this.subject = subject;

    visit = subject.visit;
  }

  public void send(ArticleCache cache) throws IOException {
    Optional<String> table = visit.here().parameter(IsbdmDownload.PARAMETER);
    if (table.isPresent() && subject.type == EntityType.MANIFESTATION) {
      new IsbdmDownload(subject).send(table.get());
      return;
    }
    Optional<String> citation = visit.here().parameter(CitationDownload.PARAMETER);
    if (citation.isPresent() && subject.type == EntityType.MANIFESTATION) {
      new CitationDownload(subject).send(citation.get());
      return;
    }
    ArticleCache.Content content = cache.get(subject, this::content);
    visit.send("article", Map.of("article", content.article(), "embedded", content.embedded()));
  }

  private ArticleCache.Content content() {
    Optional<List<Section>> part = part();
    TextValue label = subject.labels.value(subject.node);
    // On a page that hangs from it, the heading leads back to the resource.
    String back = part.isPresent() ? subject.address().link() : "";
    String kind =
        TermPage.isTerm(subject) ? visit.say("kind.term") : subject.cards.kind(subject.node);
    Article article =
        new Article(
            kind,
            new TextValue(label.text(), back, label.language(), "", ""),
            subject.cards.byline(subject.node, subject.type),
            part.orElseGet(this::whole),
            data());
    Optional<String> embedded =
        part.isPresent()
            ? Optional.empty()
            : VocabularyProfile.SCHEMA_ORG.embedded(subject.lookup.snapshot(), subject.node);
    return new ArticleCache.Content(article, embedded.orElse(""));
  }

  private Optional<List<Section>> part() {
    PageLink here = visit.here();
    return here.parameter("why")
        .map(
            property ->
                new DerivationPage(subject).of(property, here.parameter("value").orElse("")))
        .or(
            () ->
                here.parameter("list")
                    .map(iri -> list(PropertyStep.along(NodeFactory.createURI(iri)))))
        .or(
            () ->
                here.parameter("by")
                    .map(iri -> list(PropertyStep.against(NodeFactory.createURI(iri)))))
        .map(List::of)
        .or(() -> here.parameter("view").flatMap(this::view));
  }

  private Optional<List<Section>> view(String name) {
    return switch (name) {
      case ThesaurusSection.VIEW ->
          Optional.of(
              List.of(
                  paged(visit.say("concept.below"), new ThesaurusSection(subject)::worksBelow)));
      case EditionList.VIEW ->
          Optional.of(
              List.of(narrowed(visit.say("kinds.manifestation"), EditionList.ofWorks(subject))));
      case GroupingSection.VIEW -> Optional.of(new GroupingSection(subject).whole());
      case STATEMENTS -> Optional.of(List.of(statements(false), statements(true)));
      default -> Optional.empty();
    };
  }

  private List<Section> whole() {
    StatementRows statements = new StatementRows(subject);
    ProvenanceSection provenance = new ProvenanceSection(subject);
    Section sources = provenance.sources();
    boolean isRecord = subject.lookup.isA(subject.node, Col.Record);
    if (!sources.blocks().isEmpty() && !isRecord) {
      statements.skip(FOAF.primaryTopic.asNode());
    }
    List<Section> sections = new ArrayList<>();
    if (TermPage.isTerm(subject)) {
      sections.addAll(new TermPage(subject).sections(statements));
    } else if (subject.type == EntityType.WORK) {
      sections.addAll(new WorkPage(subject).sections(statements));
    } else if (subject.type == EntityType.FAMILY) {
      sections.addAll(new FamilyPage(subject).sections(statements));
    } else if (subject.type == EntityType.MANIFESTATION) {
      sections.addAll(new ManifestationPage(subject).sections(statements));
    } else {
      sections.addAll(general(statements));
    }
    sections.add(warnings());
    sections.addAll(new GroupingSection(subject).summary());
    sections.add(isRecord ? sources : sources.fold());
    return sections;
  }

  /**
   * Agents, concepts, places and the rest differ in what they say, more than in how it is shown.
   */
  private List<Section> general(StatementRows statements) {
    List<Block> names = new NomenRows(subject).blocks();
    statements.skipBelow(Lrm.hasAppellation);
    statements.skip(Lrm.isSubjectOf, Lrm.isEmbodiedIn, Isbdm.agentAssociated);
    if (!names.isEmpty()) {
      statements.skipNamesAsText();
    }
    if (subject.type == EntityType.AGENT) {
      statements.skip(Col.term("usedFor"));
    }
    ThesaurusSection hierarchy = new ThesaurusSection(subject);
    Section editions = subject.section(PropertyStep.against(Lrm.embodies));
    PropertyStep created = PropertyStep.against(Lrm.wasCreatedByWork);
    statements.skip(Lrm.createdWork);
    List<Section> lists = new ArrayList<>();
    // Many records give no role, and then the lists by role have only some of an author's works.
    if (subject.lookup.count(subject.node, created) > PageSubject.PREVIEW
        || !statements.finest(created, 1).isEmpty()) {
      Section works = subject.section(created);
      List<Block> blocks = new ArrayList<>(works.blocks());
      blocks.add(new Block.Links(statements.rolesInOwnWorks()));
      lists.add(Section.of(works.heading(), blocks));
    }
    lists.addAll(statements.lists());
    List<Section> sections = new ArrayList<>();
    sections.add(Section.of("", statements.rows()));
    if (subject.lookup.isA(subject.node, Lrm.Person)) {
      sections.add(timeline(created));
    }
    sections.add(hierarchy.place());

    sections.add(editions);
    sections.addAll(lists);
    sections.add(subject.section(PropertyStep.against(Lrm.hasAsSubject)));
    if (subject.lookup.isA(subject.node, SKOS.Concept.asNode())) {
      sections.add(hierarchy.worksBelow());
    }
    // An agent is told from a namesake by its names. Anything else has been named by the heading.
    sections.add(
        subject.type == EntityType.AGENT ? 1 : sections.size(),
        Section.of(visit.say("names"), names));
    return sections;
  }

  /** A person's works by year, and the way to all her editions if they need narrowing. */
  private Section timeline(PropertyStep created) {
    List<Block> blocks = new ArrayList<>(new TimelineChart(subject).byWork(created));
    PropertyStep editions = PropertyStep.against(Isbdm.agentAssociated);
    int count = subject.lookup.count(subject.node, editions);
    if (!blocks.isEmpty() && count > PageSubject.PREVIEW) {
      blocks.add(
          new Block.Links(
              List.of(
                  TextValue.link(visit.count("editions.all", count), subject.listing(editions)))));
    }
    return Section.of(visit.say("agent.timeline"), blocks);
  }

  private Section warnings() {
    List<Block> remarks =
        subject.lookup.snapshot().findings(subject.node).stream()
            .map(
                finding ->
                    ValidationReports.message(finding, visit.language()) + " " + finding.values())
            .distinct()
            .limit(PAGE)
            .<Block>map(Block.Remark::new)
            .toList();
    return Section.of(visit.say("quality.here"), remarks).fold();
  }

  private Section list(PropertyStep step) {
    String heading = subject.labels.heading(step);
    Optional<EditionList> editions = EditionList.along(subject, step);
    if (editions.isPresent()) {
      return narrowed(heading, editions.get());
    }
    SupportedValues supported = new SupportedValues(subject);
    if (supported.ranks(step) && subject.lookup.count(subject.node, step) <= BoundedReader.SORTED) {
      return paged(
          heading,
          (offset, limit) ->
              supported.all(step).stream()
                  .skip(offset)
                  .limit(limit)
                  .map(
                      end ->
                          subject
                              .card(step, end)
                              .withTitle(
                                  subject.marked(step, end).withNote(supported.note(step, end))))
                  .toList());
    }
    return paged(
        heading,
        (offset, limit) ->
            subject.list(step, offset, limit).stream()
                .map(end -> subject.card(step, end))
                .toList());
  }

  private Section narrowed(String heading, EditionList editions) {
    List<Block> blocks = new ArrayList<>(editions.head());
    blocks.addAll(paged(heading, editions::cards).blocks());
    return Section.of(heading, blocks);
  }

  private Section paged(String heading, BiFunction<Integer, Integer, List<Card>> stretch) {
    int page = visit.page();
    List<Card> cards = stretch.apply((page - 1) * PAGE, PAGE + 1);
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        cards.isEmpty()
            ? new Block.Remark(visit.say("list.empty"))
            : new Block.Cards(cards.subList(0, Math.min(PAGE, cards.size()))));
    blocks.addAll(visit.here().pager(page, cards.size() > PAGE));
    return Section.of(heading, blocks);
  }

  /** Everything, with nothing left out for being implied by something else. */
  private Section statements(boolean backwards) {
    List<Block.Row> rows = new ArrayList<>();
    for (PropertyStep step : subject.lookup.steps(subject.node, backwards)) {
      TextValue term =
          subject.labels.value(step.property()).withNote(subject.labels.shortForm(step.property()));
      List<TextValue> values =
          subject.list(step, 0, PageSubject.PREVIEW).stream()
              .map(end -> subject.marked(step, end))
              .toList();
      rows.add(new Block.Row(term, values, subject.more(step, PageSubject.PREVIEW)));
    }
    rows.sort(Comparator.comparing(row -> row.term().note(), subject.labels.textOrder()));
    return Section.of(
        visit.say(backwards ? "data.incoming" : "data.statements"),
        rows.isEmpty() ? List.of() : List.of(new Block.Rows(rows)));
  }

  private Article.DataLinks data() {
    Iris iris = subject.lookup.snapshot().iris();
    List<TextValue> formats =
        Stream.of(Lang.TURTLE, Lang.JSONLD, Lang.RDFXML, Lang.NTRIPLES)
            .map(
                each ->
                    TextValue.link(
                            each.getLabel(),
                            visit.link(
                                DocumentPaths.document(
                                    iris, subject.node, each.getFileExtensions().getFirst())))
                        .withNote(each.getHeaderString()))
            .toList();
    PageLink turtle = PageLink.at(formats.getFirst().href());
    List<TextValue> profiles =
        Stream.of("schema", "bibframe", "dc")
            .filter(
                unused -> subject.type != EntityType.RESOURCE && subject.type != EntityType.FAMILY)
            .map(
                each ->
                    TextValue.link(
                        visit.say("profile." + each), turtle.with("profile", each).link()))
            .toList();
    TextValue statements =
        TextValue.link(
            visit.say("data.statements"), subject.address().with("view", STATEMENTS).link());
    return new Article.DataLinks(
        DocumentPaths.iriOf(iris, subject.node), formats, profiles, statements);
  }
}
