package colophon.marc.bib;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.EditionTerms;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.heading.Heading;
import colophon.marc.heading.MainContent;
import colophon.marc.heading.RecordLanguages;
import colophon.marc.role.Credits;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ref;
import colophon.model.Values;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;

/** The main work and expression of a record. */
record EmbodiedContent(MainContent content) {
  private static final Node TRANSLATION_OF = MappingTables.term("frbrer:P2064");
  private static final Node ABRIDGEMENT_OF = MappingTables.term("frbrer:P2060");
  private static final Pattern SIGNED = Pattern.compile("\\d{4},? \\p{L}+\\.? \\d");
  private static final Pattern OFFICIAL = Pattern.compile("[acfilmosz]");
  private static final Node TEXT = contentType("text");
  private static final Node SPOKEN_WORD = contentType("spoken word");

  /** Says what kind of work and expression they are, and what the expression derives from. */
  static void describe(RecordEntities resource) {
    MainContent content = resource.embodied().content();
    EntityDraft work = resource.about(content.work());
    EntityDraft expression = resource.about(content.expression());
    resource.manifestation().add(Isbdm.expressionEmbodied, content.expression());
    realize(expression, content.realization());
    // What is updated in place has no issues, and may be one text by one author.
    boolean integrating = resource.record().level() == 'i';
    if (content.aggregate()
        && !integrating
        && !resource.embodied().mayBeOneWork(resource.record())) {
      work.add(Lrm.hasCategoryOfWork, Col.aggregating);
      expression.add(Lrm.hasCategoryOfExpression, Col.aggregating);
    } else if (!content.aggregate()) {
      resource.embodied().derive(resource, expression);
    }
    if (content.serial() && !integrating) {
      work.add(Lrm.hasCategoryOfWork, Col.serial);
    }
    // The record of an anthology seldom says which of its pieces are translations.
    boolean anthology = content.aggregate() && content.creator() == null && !content.serial();
    if (content.original() && !anthology && !isRetitled(resource) && !isSilent(resource.record())) {
      expression.add(Lrm.hasCategoryOfExpression, Col.original);
    }
  }

  /** Whether the signs of an aggregate are too weak to call the main work an aggregating one. */
  private boolean mayBeOneWork(MarcRecord record) {
    return isOneTreaty(record)
        || (!content.serial() && (isOneDocument(record) || isFirstOfSeveral(record)));
  }

  /**
   * In a government's titles, a semicolon or "and other" seldom joins works: "Space ; signed at
   * Rome", "Nets and other debris". Only its contents show such a document to be a collection.
   */
  private static boolean isOneDocument(MarcRecord record) {
    return record.type() == 'a'
        && OFFICIAL.matcher(record.control("008").range(28, 28)).matches()
        && !record.has("505")
        && record.fields("130", "240", "243").stream().noneMatch(title -> title.has('k'))
        && record.fields("700", "710", "711", "730", "740").stream()
            .noneMatch(entry -> entry.indicator2() == '2');
  }

  /**
   * A 240 names the first work, and not the whole, if only one other has an entry by name and
   * title, or if someone else wrote one of the others.
   */
  private boolean isFirstOfSeveral(MarcRecord record) {
    List<String> authors =
        record.fields("700").stream()
            .filter(entry -> entry.indicator2() == '2' && entry.has('t'))
            .map(entry -> TextFolding.name(entry.value('a')))
            .toList();
    String main = TextFolding.name(record.value("100", 'a'));
    return (authors.size() == 1 || !authors.stream().allMatch(main::equals))
        && record
            .field("240")
            .filter(uniform -> new Heading(uniform).title().equals(title()))
            .isPresent();
  }

  /** "Treaties, etc." with a day of signing is one agreement. */
  private static boolean isOneTreaty(MarcRecord record) {
    return record.fields("110", "130", "240").stream()
        .filter(field -> field.text("at").contains("Treaties"))
        .anyMatch(field -> field.values('d').stream().anyMatch(SIGNED.asPredicate()));
  }

  /**
   * A record of less than full level, or a brief one whose 041 gives no information, would not have
   * named a translator either.
   */
  private static boolean isSilent(MarcRecord record) {
    return "2357KM".indexOf(record.leader().charAt(17)) >= 0
        || (record.value("245", 'c').isBlank()
            && record.fields("041").stream().anyMatch(field -> field.indicator1() == ' '));
  }

  /** Gives an expression its content type and languages. */
  static void realize(EntityDraft expression, ExpressionKey realization) {
    if (realization.contentType() != null) {
      expression.add(Col.contentType, realization.contentType());
    }
    for (String language : realization.languages()) {
      expression.add(Lrm.hasLanguageOfExpression, Languages.iri(language));
    }
  }

  private String title() {
    return content.workMention().label();
  }

  /** Whether the work goes by this uniform title, perhaps with a part added. */
  boolean isTitled(String uniform) {
    return content.adaptedFrom() == null && title().startsWith(uniform);
  }

  /** Whether a heading names this very work. */
  boolean isNamedBy(Heading heading) {
    return !content.aggregate() && hasTitleOf(heading);
  }

  /**
   * Whether it has the creator and the title of a heading, which on a collection may name a piece.
   */
  boolean hasTitleOf(Heading heading) {
    if (heading.sort() != Heading.Sort.WORK || content.adaptedFrom() != null) {
      return false;
    }
    String creator = content.creator() == null ? "" : content.creator().mention().accessPoint();
    String name = heading.hasName() ? TextFolding.name(heading.field().value('a')) : "";
    return TextFolding.title(heading.title()).equals(TextFolding.title(title()))
        && (name.isEmpty() ? creator.isEmpty() : TextFolding.name(creator).startsWith(name));
  }

  /**
   * Whether its editors made the work, by choosing what is in it. The editor of one author's
   * writings may only have prepared their text.
   */
  boolean isCompilation(MarcRecord record) {
    return content.creator() == null && (content.aggregate() || !record.has("130"));
  }

  /**
   * An expression has one source, whichever of its editions is read. So an abridged translation,
   * which would have two, gets none, and neither does a translation from several languages.
   */
  private void derive(RecordEntities resource, EntityDraft expression) {
    ExpressionKey own = content.realization();
    if (!TEXT.equals(own.contentType()) && !SPOKEN_WORD.equals(own.contentType())) {
      return;
    }
    boolean abridged = own.distinctions().stream().anyMatch("abridged"::equalsIgnoreCase);
    if (abridged && !content.translation() && !own.languages().isEmpty()) {
      expression.add(ABRIDGEMENT_OF, source(resource, own.languages()));
    } else if (!abridged
        && content.originalLanguages().size() == 1
        && hasOriginalText(resource.record())) {
      Ref original = source(resource, content.originalLanguages());
      resource.about(original).add(Lrm.hasCategoryOfExpression, Col.original);
      if (!RecordLanguages.isRelayed(resource.record())) {
        expression.add(TRANSLATION_OF, original);
      }
    }
  }

  /**
   * An editor's anthology or a radio play may translate its sources, and have no original itself.
   */
  private boolean hasOriginalText(MarcRecord record) {
    return content.creator() != null
        || record.has("765")
        || (record.type() != 'i'
            && !EditionTerms.isDramatized(record)
            && (record.has("130") || new Credits(record).withAny(Set.of("edt", "com")).isEmpty()));
  }

  /** A text under another title than its uniform one may be a translation that does not say so. */
  private static boolean isRetitled(RecordEntities resource) {
    Optional<DataField> uniform = resource.record().field("130", "240");
    MainContent content = resource.embodied().content();
    return uniform.isPresent()
        && !content.serial()
        && TEXT.equals(content.realization().contentType())
        && !TextFolding.title(resource.title())
            .contains(TextFolding.title(uniform.get().value('a')));
  }

  private Ref source(RecordEntities resource, List<String> languages) {
    ExpressionKey text = new ExpressionKey(TEXT, languages, List.of());
    Ref source = text.add(resource.description(), content.workMention());
    realize(resource.about(source), text);
    return source;
  }

  private static Node contentType(String label) {
    return Values.standard().find(Isbdm.categoryOfEmbodiedContent, label).orElseThrow();
  }
}
