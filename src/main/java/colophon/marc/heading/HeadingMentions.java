package colophon.marc.heading;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Identifier;
import colophon.cluster.key.Languages;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.TimeSpanMentions;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.role.Credits;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a bibliographic record's description the things that its headings name. Each comes with
 * its type; the store gives it its label and access points. A heading with no text gives nothing.
 */
public final class HeadingMentions {
  private static final Pattern PRONOUN = Pattern.compile("(?:His|Her|Its|Their) \\p{Lu}");
  private static final Pattern LANGUAGE_SEPARATOR = Pattern.compile(" (?:&|and|és) |, |-");

  private final Description.Builder description;
  private final MarcRecord record;
  private final MainContent content;
  private final Credits credits;

  /** Adds the record's main work and expression, so that they are the first of their kinds. */
  public HeadingMentions(Description.Builder description, MarcRecord record) {
    this(description, record, new Credits(record));
  }

  public HeadingMentions(Description.Builder description, MarcRecord record, Credits credits) {
    this.description = description;
    this.record = record;
    this.credits = credits;
    this.content = MainContent.add(description, record, credits);
  }

  /** Adds the family that the main work may belong to. */
  public void addFamily() {
    WorkFamily.add(description, record, content, this::work);
  }

  public MainContent content() {
    return content;
  }

  /** The agent of an X00, X10, X11 or 720, with or without a title after the name. */
  public Optional<Creator> agent(DataField field) {
    boolean main =
        field.tag().startsWith("1")
            && record.field("100", "110", "111").filter(field::equals).isPresent();
    return Optional.ofNullable(main ? content.creator() : creator(description, field));
  }

  /** What a heading names, leaving its subdivisions aside: a work if it has a title. */
  public Optional<Ref> named(DataField field) {
    Heading heading = new Heading(field);
    if (heading.sort() == Heading.Sort.WORK) {
      return work(field);
    }
    return heading
        .term(heading.scheme())
        .map(
            mention -> {
              Ref thing = NameMentions.add(description, identified(description, heading, mention));
              if (mention.kind() == Kind.TIMESPAN) {
                TimeSpanMentions.bound(description, thing, mention.label());
              }
              return thing;
            });
  }

  /** The concept that a subject heading is as a whole, if it has subdivisions. */
  public Optional<Ref> subdivided(DataField field) {
    Heading heading = new Heading(field);
    if (!heading.isSubdivided()) {
      return Optional.empty();
    }
    Mention concept = NameMentions.concept(heading.text(), heading.scheme());
    List<Identifier> identifiers = heading.identifiers(description.source().source());
    return Optional.of(NameMentions.add(description, NameMentions.citing(concept, identifiers)));
  }

  /**
   * The work of a name-title heading, an X30, a 740, a series (440, 490, 8XX) or a linking entry
   * (760-787). The creator that a heading names is linked to it by R5.
   */
  public Optional<Ref> work(DataField field) {
    return cite(field).map(work -> NameMentions.add(description, work));
  }

  /**
   * The expression of such a work that this resource contains: in the language of $l, or else in
   * the record's own. It is linked to its work, and {@link #realization} gives its attributes.
   */
  public Optional<Ref> expression(DataField field) {
    return cite(field).map(work -> realization(field).add(description, work));
  }

  public ExpressionKey realization(DataField field) {
    List<String> languages =
        LANGUAGE_SEPARATOR
            .splitAsStream(field.value('l'))
            .filter(name -> !name.isBlank())
            .flatMap(name -> Languages.codeOf(name).stream())
            .distinct()
            .toList();
    ExpressionKey own = content.realization();
    // A collection in many languages, or of music, does not say which language a piece is in.
    boolean unknown =
        own.languages().size() > 2 || ("cdj".indexOf(record.type()) >= 0 && content.aggregate());
    // "Norwegian" in a heading is the Bokmål of the book.
    boolean same = languages.equals(own.languages().stream().map(Languages::broadly).toList());
    return new ExpressionKey(
        own.contentType(),
        same || (languages.isEmpty() && !unknown) ? own.languages() : languages,
        field.has('k') && credits.mayDifferByPiece() ? inThisTitle() : ofPiece(own.distinctions()));
  }

  /**
   * An anthology does not say which of its pieces a translator did, and neither does a collection
   * with several translators. There the collection's title sets a piece's version apart instead, as
   * it does where the pieces have different performers.
   */
  private List<String> ofPiece(List<String> distinctions) {
    if (!content.aggregate() || distinctions.isEmpty()) {
      return distinctions;
    }
    if (credits.mayDifferByPiece()) {
      return inThisTitle();
    }
    List<String> translators =
        new ResponsibleAgents(record, credits).namesFor(ClueWords.TRANSLATION);
    if (translators.isEmpty() || (translators.size() == 1 && content.creator() != null)) {
      return distinctions;
    }
    List<String> kept = new ArrayList<>(distinctions);
    kept.removeAll(translators);
    kept.addAll(inThisTitle());
    return kept;
  }

  private List<String> inThisTitle() {
    return List.of("in " + content.titleProper().whole());
  }

  /** The numbers by which other records may refer to the record's manifestation. */
  public List<Identifier> identifiers() {
    return RecordNumbers.of(record, description.source().source());
  }

  /** Whether the words beside an ISBN give it to a printed book. */
  public static boolean isOfPrint(DataField isbn) {
    String words = TextFolding.name(isbn.text("aq"));
    return ClueWords.PRINT.in(words) && !ClueWords.ELECTRONIC.in(words);
  }

  /** The numbers of what a linking entry refers to: $w, $x and $z. */
  public List<Identifier> identifiers(DataField link) {
    return RecordNumbers.linked(link, description.source().source());
  }

  /** Adds the agent that the field begins with. Its $0 is the agent's only if nothing follows. */
  static @Nullable Creator creator(Description.Builder description, DataField field) {
    Heading heading = new Heading(field);
    return heading
        .agent()
        .map(agent -> field.has('t') ? agent : identified(description, heading, agent))
        .map(agent -> new Creator(agent, NameMentions.add(description, agent)))
        .orElse(null);
  }

  private static Mention identified(
      Description.Builder description, Heading heading, Mention mention) {
    return heading.isSubdivided()
        ? mention
        : NameMentions.identified(mention, heading.identifiers(description.source().source()));
  }

  private Optional<Mention> cite(DataField field) {
    int tag = field.tag().compareTo("760");
    return tag >= 0 && field.tag().startsWith("7") ? linked(field) : headed(adapted(field));
  }

  /**
   * "Red pony. Adaptations" is no work of its author's: the entry cites the one that was adapted.
   */
  public static DataField adapted(DataField field) {
    boolean adaptations =
        field.tag().startsWith("7")
            && field.values('k').size() == 1
            && TextFolding.trim(field.value('k')).equalsIgnoreCase("Adaptations");
    return adaptations ? field.without("k") : field;
  }

  private Optional<Mention> headed(DataField field) {
    Heading heading = new Heading(field);
    String title = heading.title();
    if (title.isEmpty() || isSeriesByPronoun(field)) {
      return Optional.empty();
    }
    Creator creator = field.tag().equals("740") ? content.creator() : creator(description, field);
    Optional<Mention> joint = JointEntries.earlier(record, field).flatMap(this::headed);
    if (joint.isPresent()) {
      credit(joint.get(), creator);
      return joint;
    }
    List<Identifier> numbers =
        heading.isSubdivided() || field.has('l')
            ? List.of()
            : heading.identifiers(description.source().source());
    List<Identifier> identifiers = new ArrayList<>(heading.hasName() ? List.of() : numbers);
    if (heading.hasIssn()) {
      RecordNumbers.issn(field.value('x')).ifPresent(identifiers::add);
    }
    // A study of an author's Poems is about all of them, but two anthologies hold different ones.
    boolean general =
        field.tag().startsWith("6") || (field.tag().startsWith("8") && creator != null);
    boolean vague = field.tag().equals("740") && creator == null;
    Mention named =
        isSeriesOfIssuer(heading, identifiers)
            ? ofIssuer(title)
            : cited(creator, title, identifiers, vague || (!general && isGeneric(title)));
    Mention work = heading.hasName() ? NameMentions.citing(named, numbers) : named;
    if (heading.hasName()) {
      credit(work, creator);
    }
    WorkMentions.entitle(description, NameMentions.add(description, work), work);
    return Optional.of(work);
  }

  private void credit(Mention work, @Nullable Creator creator) {
    if (creator != null && creator.ref() != null) {
      description.add(NameMentions.add(description, work), Lrm.wasCreatedByWork, creator.ref());
    }
  }

  /** Before AACR2, "His Collected works" was a series of the main entry, and is no title. */
  private boolean isSeriesByPronoun(DataField field) {
    return field.tag().equals("490")
        && "aci".indexOf(record.leader().charAt(18)) < 0
        && PRONOUN.matcher(field.value('a')).lookingAt();
  }

  /** Another edition or version is by this record's creator, unless $a names someone else. */
  private Optional<Mention> linked(DataField field) {
    String title =
        TextFolding.trim(field.first('s').orElse(field.value('t')).split(" [:/] ", 2)[0]);
    String name = TextFolding.trim(field.value('a'));
    boolean version = List.of("765", "767", "775", "776").contains(field.tag());
    Creator creator = version ? content.creator() : null;
    if (title.isEmpty()) {
      title = name;
    } else if (!name.isEmpty() && !(creator != null && isNamed(creator, name))) {
      boolean person = name.contains(",") && !name.endsWith(")");
      creator =
          new Creator(person ? NameMentions.person(name) : NameMentions.collective(name), null);
    }
    boolean personal = creator != null && NameMentions.isPerson(creator.mention());
    List<Identifier> identifiers = personal ? List.of() : identifiers(field.without("z"));
    if (title.isEmpty()) {
      return identifiers.stream()
          .findFirst()
          .map(number -> cited(null, field.text("xw"), identifiers, true));
    }
    Mention work = cited(creator, title, identifiers, !hasBody(creator) && isGeneric(title));
    WorkMentions.entitle(description, NameMentions.add(description, work), work);
    return Optional.of(work);
  }

  private Mention cited(
      @Nullable Creator creator, String title, List<Identifier> identifiers, boolean vague) {
    if (!vague) {
      return NameMentions.identified(
          WorkMentions.of(creator, title, "", MentionRank.QUALIFIED), identifiers);
    }
    String name = creator == null ? "" : creator.mention().accessPoint();
    Key own =
        identifiers.isEmpty()
            ? Key.of(
                Key.Role.NAME,
                TextFolding.name(name + " " + title) + " in record " + description.source().id())
            : identifiers.get(0).key(Key.Role.IDENTITY);
    return NameMentions.identified(WorkMentions.apart(creator, title, List.of(own)), identifiers);
  }

  /** A series called "Reports", or by any one word, is its issuer's: others use that title too. */
  private static boolean isSeriesOfIssuer(Heading heading, List<Identifier> identifiers) {
    return Set.of("440", "490", "830").contains(heading.field().tag())
        && identifiers.isEmpty()
        && (!TextFolding.title(heading.title()).contains(" ") || isGeneric(heading.title()));
  }

  private Mention ofIssuer(String title) {
    List<String> publisher = EditionEvidence.publisherWords(record);
    String issuer =
        isGeneric(title)
            ? record
                .field("110", "710")
                .map(body -> TextFolding.name(new Heading(body).name()))
                .orElse(String.join(" ", publisher))
            : publisher.isEmpty() ? "" : publisher.getLast();
    return issuer.isEmpty()
        ? cited(null, title, List.of(), true)
        : WorkMentions.of(null, title, issuer, MentionRank.QUALIFIED);
  }

  private static boolean isGeneric(String title) {
    return TitleGenericness.of(title, "") != TitleGenericness.DISTINCTIVE;
  }

  private static boolean hasBody(@Nullable Creator creator) {
    return creator != null && !NameMentions.isPerson(creator.mention());
  }

  private static boolean isNamed(Creator creator, String name) {
    return TextFolding.name(creator.mention().accessPoint()).startsWith(TextFolding.name(name));
  }
}
