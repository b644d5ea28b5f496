package colophon.marc.bib.field;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.heading.Heading;
import colophon.marc.heading.MainContent;
import colophon.marc.role.RelatorTerms;
import colophon.model.TextMemo;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells the subjects and genres that are true of one edition from those of the work, which all its
 * editions share. The words are in {@code manifestation-genres.tsv}.
 */
public final class EditionTerms {
  private static final Map<String, String> ROWS =
      MappingTables.rows("manifestation-genres.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  List::getFirst, row -> row.get(1), (one, other) -> one + "|" + other));
  private static final Set<String> SCHEMES = Set.of(row("scheme").split(" "));
  private static final Pattern GENRE = pattern("genre");
  private static final Pattern FORM = pattern("form");
  private static final Pattern SUBDIVISION = pattern("subdivision");
  private static final Pattern LEARNERS = pattern("learners");
  private static final Pattern CRITICISM = pattern("criticism");
  private static final Pattern LANGUAGE = pattern("language");
  private static final Pattern LITERATURE = pattern("literature");
  private static final Pattern MUSIC = pattern("music");
  private static final Pattern FILM = pattern("film");
  private static final Pattern MEDIUM = pattern("medium");
  private static final Pattern ABOUT = pattern("about");
  private static final Pattern FEED = pattern("feed");
  private static final Pattern SCORE = pattern("score");
  private static final Pattern DRAMATIZED = pattern("dramatized");
  private static final Pattern COLLECTIVE = pattern("collective");
  private static final Pattern AWARD = pattern("award");
  private static final Pattern TRADE = pattern("trade");

  /** The levels of the roles that make, sell or own a book, and have no part in its content. */
  private static final Set<String> BOOK_TRADE =
      Set.of(
          "publisher",
          "manufacturer",
          "distributor",
          "designer",
          "owner",
          "collector",
          "modifier",
          "annotator",
          "item");

  private static final TextMemo<Boolean> FORMS = new TextMemo<>(FORM.asMatchPredicate()::test);
  private static final TextMemo<Boolean> GENRES = new TextMemo<>(GENRE.asPredicate()::test);
  private static final TextMemo<Boolean> LANGUAGES =
      new TextMemo<>(LANGUAGE.asMatchPredicate()::test);
  private static final Pattern FICTION =
      Pattern.compile("(?i).*\\b(?:fiction|stories|readers)\\b.*");
  private static final TextMemo<Boolean> LITERATURES =
      new TextMemo<>(LITERATURE.asMatchPredicate()::test);

  private final MarcRecord record;
  private final MainContent content;

  public EditionTerms(MarcRecord record, MainContent content) {
    this.record = record;
    this.content = content;
  }

  /** Whether a genre term names a carrier, a format or something else that editions differ in. */
  public boolean isGenreOfEdition(String term, String scheme) {
    return SCHEMES.contains(scheme)
        || GENRES.of(term)
        || isForm(term)
        || (CRITICISM.matcher(term).matches() && isCriticalEdition());
  }

  /** Whether a subject term says what sort of book this is, as "Large type books" does. */
  public static boolean isForm(String term) {
    return FORMS.of(term);
  }

  /** Whether a heading ends in a form of notation, which a recording of the work does not have. */
  public static boolean isScore(Heading heading) {
    return has(heading.field(), SCORE, "vx");
  }

  /** Whether a uniform title such as "Piano music. Selections" names only a kind of music. */
  public static boolean isCollective(DataField title) {
    return has(title, COLLECTIVE, "a") && title.values("npr").isEmpty();
  }

  /**
   * Whether a name that is from no authority file, and has no dates, may be one of a story's
   * characters.
   */
  public boolean mayBeCharacter(DataField subject) {
    return subject.tag().equals("600")
        && subject.indicator2() == '4'
        && subject.values("dt0").isEmpty()
        && isCodedAsLiterature()
        && !isCreator(subject);
  }

  /** Whether the subtitle calls a spoken recording a radio play. */
  public static boolean isDramatized(MarcRecord record) {
    return (record.type() == 'i' || record.values("336", 'b').contains("spw"))
        && record.values("245", 'b').stream().anyMatch(text -> DRAMATIZED.matcher(text).find());
  }

  /** Whether the keywords are a publisher's, who adds slogans and the names of rival authors. */
  public boolean hasSalesKeywords() {
    return record.values("653", 'a').stream().anyMatch(term -> FEED.matcher(term).lookingAt());
  }

  /** Whether a publisher's keyword is from a list of product forms or of kinds of fiction. */
  public static boolean isTradeCategory(String term) {
    return (term.startsWith("(") && isForm(term)) || TRADE.matcher(term).lookingAt();
  }

  /** Whether a subject term gives the language that this story is in. */
  public boolean isLanguageOfText(String term) {
    return LANGUAGES.of(term) && (isCodedAsLiterature() || isUncodedLiterature());
  }

  /** Whether a subject term tells of a prize that this story has won. */
  public boolean isAward(String term) {
    return AWARD.matcher(term).matches() && (isCodedAsLiterature() || isUncodedLiterature());
  }

  /** Whether a subject term says what the work is, as "Horror tales" on a novel does. */
  public boolean isGenreOfWork(String term) {
    return TRADE.matcher(term).lookingAt()
        || switch (record.type()) {
          case 'c', 'd', 'j' -> MUSIC.matcher(term).matches();
          case 'g' -> FILM.matcher(term).matches();
          default -> LITERATURES.of(term) && (isCodedAsLiterature() || isUncodedLiterature());
        };
  }

  /** The same for a heading, which a topical subdivision makes a subject again. */
  public boolean isGenreOfWork(Heading heading) {
    return lacksTopic(heading) && (isGenreOfWork(heading.main()) || isGivenAsGenre(heading));
  }

  /** Whether a heading names a kind of literature, on what shows neither as that nor as a study. */
  public boolean mayBeGenre(Heading heading) {
    return heading.sort() == Heading.Sort.TOPIC
        && LITERATURES.of(heading.main())
        && !has(heading.field(), CRITICISM, "vx")
        && (lacksTopic(heading) || heading.main().equalsIgnoreCase("fiction"))
        && record.fields("600", "630").stream()
            .allMatch(field -> new Heading(field).isFictitious() || isCreator(field))
        && record.fields("650").stream().noneMatch(field -> has(field, CRITICISM, "vx"));
  }

  private boolean isGivenAsGenre(Heading heading) {
    return !heading.isSubdivided()
        && record.values("655", 'a').stream()
            .map(TextFolding::trim)
            .anyMatch(heading.main()::equalsIgnoreCase);
  }

  private static boolean lacksTopic(Heading heading) {
    return heading.sort() == Heading.Sort.TOPIC
        && heading.field().values('x').stream()
            .allMatch(text -> MEDIUM.matcher(TextFolding.trim(text)).matches())
        && !has(heading.field(), ABOUT, "v")
        && !has(heading.field(), CRITICISM, "v");
  }

  /** Whether a subject heading is true of this edition alone. */
  public boolean isSubjectOfEdition(Heading heading) {
    DataField field = heading.field();
    if (heading.hasName()) {
      return RelatorTerms.of(field).stream()
              .anyMatch(code -> BOOK_TRADE.contains(AgentRole.of(code).level()))
          || has(field, SUBDIVISION, isCreator(field) ? "vx" : "v")
          || (isCreator(field)
              && !field.has('t')
              && (has(field, CRITICISM, "vx") || (!heading.isSubdivided() && isCriticalEdition())));
    }
    boolean studied = has(field, CRITICISM, "vx");
    // A study of large type books has subdivisions of its own, and a bibliography of them a $v.
    boolean form =
        isForm(TextFolding.trim(field.value('a')))
            && !studied
            && (isLiterary()
                || !heading.isSubdivided()
                || has(field, FORM, "x")
                || field.value('a').startsWith("Readers"));
    return SCHEMES.contains(heading.scheme())
        || form
        || ("cdj".indexOf(record.type()) >= 0 && heading.text().contains(", Arranged"))
        || (has(field, SUBDIVISION, "vx")
            && !studied
            && record.level() != 'b'
            && !field.text("v").startsWith("Bibliogr"))
        || (has(field, LEARNERS, "vx") && isLiterary())
        || (LITERATURES.of(heading.main())
            && field.values('x').stream().map(TextFolding::trim).anyMatch(this::isLanguageOfText))
        || ((studied || isOwnTitle(heading)) && isCriticalEdition());
  }

  /**
   * A book by an author is never a study of that author or of itself, but its edition may hold one.
   */
  public boolean isCriticalEdition() {
    return record.fields("600").stream()
        .anyMatch(
            subject ->
                isCreator(subject)
                    && (subject.has('t')
                        ? isOwnTitle(new Heading(subject))
                        : has(subject, CRITICISM, "vx")));
  }

  /** FAST has the work as a title with its author in parentheses. */
  private boolean isOwnTitle(Heading heading) {
    return heading.sort() == Heading.Sort.WORK
        && TextFolding.title(heading.title().split(" \\(", 2)[0])
            .equals(TextFolding.title(content.workMention().label()));
  }

  private boolean isCreator(DataField subject) {
    String name = TextFolding.name(subject.value('a'));
    return record
        .field("100")
        .filter(main -> TextFolding.name(main.value('a')).equals(name))
        .isPresent();
  }

  private boolean isCodedAsLiterature() {
    return record.type() == 'i'
        ? "dfp".indexOf(record.control("008").at(30)) >= 0
        : record.type() == 'a' && "1dfjp".indexOf(record.control("008").at(33)) >= 0;
  }

  /** Where the 008 is silent, a study shows by a subject for an author, a work or criticism. */
  private boolean isUncodedLiterature() {
    return "ai".indexOf(record.type()) >= 0
        && record.control("008").at(33) != '0'
        && (record.has("100") || !record.has("310"))
        && record.fields("773").isEmpty()
        && record.fields("600", "630").stream().allMatch(field -> new Heading(field).isFictitious())
        && record.fields("650").stream().noneMatch(field -> has(field, CRITICISM, "vx"));
  }

  private boolean isLiterary() {
    return isCodedAsLiterature()
        || record.has("240")
        || content.abridged()
        || content.adaptedFrom() != null
        || record.fields("650", "651", "655").stream()
            .anyMatch(field -> FICTION.matcher(field.text("av")).matches());
  }

  private static boolean has(DataField field, Pattern words, String codes) {
    return field.values(codes).stream()
        .anyMatch(text -> words.matcher(TextFolding.trim(text)).matches());
  }

  private static String row(String sort) {
    return Objects.requireNonNull(ROWS.get(sort), sort);
  }

  private static Pattern pattern(String sort) {
    return MappingTables.pattern("(?i)" + row(sort));
  }
}
