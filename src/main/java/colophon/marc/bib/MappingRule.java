package colophon.marc.bib;

import java.util.function.Consumer;

/** The ways in which a row of fields.tsv reads its subfields. */
@SuppressWarnings("ImmutableEnumChecker") // The readers are static methods, and hold no state.
public enum MappingRule {
  /** One literal of all the subfields, without final punctuation, after the detail as a label. */
  TEXT(LiteralRules::text, LiteralRules::text),
  /** The same as a sentence. With a $5 it is about that library's copy. */
  NOTE(LiteralRules::note, LiteralRules::note),
  /** A literal of each subfield. */
  EACH(LiteralRules::each, LiteralRules::each),
  /** The value that the detail names, if a subfield fits the pattern. */
  FLAG(VocabularyRules::flag),
  /** The denominator of a map's scale, as a ratio. */
  SCALE(LiteralRules::scale),
  /** Instruments and voices, each with its number. */
  MEDIUM(LiteralRules::medium),
  /**
   * As EACH, unless the field is about a part or a copy, or does not fit the pattern as a whole.
   */
  AUDIENCE(LiteralRules::audience),
  /** Each title that a contents note lists. */
  CONTENTS(LiteralRules::contents, LiteralRules::contents),
  /** A playing time that is coded as hhmmss. */
  DURATION(ExtentRules::duration),
  /** The finest extent elements that the units allow. */
  EXTENT(ExtentRules::read, ExtentRules::read),
  /** A value of the element's vocabulary, or else the text. */
  TERM(VocabularyRules::term),
  LANGUAGE(VocabularyRules::language),
  COUNTRY(VocabularyRules::country),
  /** A geographic area code that exists, after the detail as the beginning of its IRI. */
  AREA(VocabularyRules::area),
  /** An IRI, after the detail as its beginning. */
  ADDRESS(UrlRules::address),
  /** An 856: the URL of the resource, or a link to something about it. */
  LINK(UrlRules::link),

  // These give nomens, whose category is the detail.

  /** All the subfields as one string, with whatever punctuation they have. */
  NAME(TitleRules::name, TitleRules::name),
  TITLE(TitleRules::variant, TitleRules::variant),
  PROPER(TitleRules::proper, TitleRules::proper),
  UNIFORM(TitleRules::uniform, TitleRules::parallelUniform),
  /** The first subfield, unless an earlier row took it. The others qualify it. */
  NUMBER(IdentifierRules::number),
  ISBN(IdentifierRules::isbn),
  ISSN(IdentifierRules::issn),
  /** The numbers and the dates of a run of issues. */
  DESIGNATION(IdentifierRules::designation),

  // These link to another entity.

  PLACE(ImprintRules::place, AlternateScriptNames::transcribedNames),
  BODY(ImprintRules::body, AlternateScriptNames::transcribedNames),
  /** The library that holds a copy. */
  OWNER(ImprintRules::owner),
  /** A date as an imprint gives it. */
  DATE(DateRules::transcribed),
  /** Each subfield as a coded date. */
  PERIOD(DateRules::coded),
  /** The subfields as the two coded ends of one period. */
  RANGE(DateRules::range),
  /** A period in words. */
  SPAN(DateRules::worded),
  /** A name, put where its relators say. Without any it goes by the row. */
  AGENT(AgentRoleRules::agent, AlternateScriptNames::heading),
  SUBJECT(SubjectRules::heading, AlternateScriptNames::heading),
  /** The smallest of places that each lie in the one before. */
  HIERARCHY(SubjectRules::nestedPlace),
  KEYWORD(SubjectRules::keyword),
  GENRE(SubjectRules::genre, AlternateScriptNames::heading),
  /** A class of the scheme that the detail or $2 names. */
  NOTATION(SubjectRules::notation),
  SERIES(SeriesRules::link, AlternateScriptNames::heading),
  /** A related work. This and the next two give way to a relationship designator in $i. */
  WORK(RelationshipRules::work, AlternateScriptNames::heading),
  EXPRESSION(RelationshipRules::expression, AlternateScriptNames::heading),
  MANIFESTATION(RelationshipRules::manifestation),
  /** One of the serials that merged, or the last of such fields, which is their result. */
  MERGER(RelationshipRules::merger);

  private final Consumer<RuleContext> regular;
  private final Consumer<RuleContext> parallel;

  /** A rule for what an 880 would only say again. */
  MappingRule(Consumer<RuleContext> regular) {
    this(regular, step -> {});
  }

  MappingRule(Consumer<RuleContext> regular, Consumer<RuleContext> parallel) {
    this.regular = regular;
    this.parallel = parallel;
  }

  /** Whether the rule itself puts a field with a $5 on the copy. */
  boolean readsCopies() {
    return this == NOTE || this == AGENT || this == GENRE;
  }

  void apply(RuleContext step) {
    (step.field().partner().isPresent() ? parallel : regular).accept(step);
  }
}
