package colophon.marc.bib;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.TimeSpanMentions;
import colophon.marc.Subfield;
import colophon.marc.bib.field.EditionTerms;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.heading.Heading;
import colophon.marc.network.PlaceHierarchy;
import colophon.model.Col;
import colophon.model.Ids;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** The rules for a work's subjects, genres and class numbers. */
final class SubjectRules {

  private static final Node NOTE = MappingTables.term("isbdm:P1207");

  /** The book trade puts a term's vocabulary and its code before it. */
  private static final Pattern TRADE_TERM =
      Pattern.compile(
          "\\((VLB-\\w+|BISAC|lcsh|Produkt\\w+)(?:[^()]|\\([^()]*\\))*\\)(?:[A-Z\\d]+(?:: |$))?(.*)");

  /** What is left of a heading that was cut into keywords at its subdivisions. */
  private static final Pattern LOOSE_DASH = Pattern.compile("^-- *| *--$");

  /** The UDC auxiliaries for the language of a translation and for a physical form. */
  private static final Pattern UDC_OF_EDITION =
      Pattern.compile("(?<=[\\d)\"])(?:=[\\d.=]+$|\\((?:0\\.0|086)[\\d.]*\\))");

  private static final Pattern UDC_CRITICISM = Pattern.compile("8.*\\.0[79]\\b");

  private SubjectRules() {}

  /**
   * "Dogs--England--History" is a subject as a whole, and so are the dogs and England. A critical
   * edition is about its own work, which is true of that edition alone.
   */
  static void heading(RuleContext step) {
    Heading heading = new Heading(step.data());
    RecordEntities resource = step.resource();
    EditionTerms terms = editionTerms(step);
    boolean ofEdition = terms.isSubjectOfEdition(heading);
    if (ofEdition && heading.sort() == Heading.Sort.TOPIC) {
      resource
          .headings()
          .subdivided(step.data())
          .or(() -> resource.headings().named(step.data()))
          .ifPresent(
              form -> {
                resource.manifestation().add(Isbdm.category, form);
                inScheme(step, form, heading.scheme());
                step.heads(form);
                step.field().use("2");
              });
      return;
    }
    if (ofEdition
        || terms.isLanguageOfText(heading.text())
        || terms.isAward(heading.main())
        || resource.embodied().isNamedBy(heading)) {
      resource.manifestation().text(Isbdm.noteOnWorkAssociated, "Subject: " + heading.text());
      step.field().use(step.row().subfields());
      return;
    }
    Optional<Ref> main =
        terms.mayBeCharacter(step.data()) && !heading.main().isEmpty() && !heading.isFictitious()
            ? Optional.of(
                NameMentions.add(
                    step.description(), NameMentions.concept(heading.main(), heading.scheme())))
            : resource.headings().named(step.data());
    if (main.isEmpty()) {
      return;
    }
    List<Ref> parts = placesAndPeriods(step);
    // "Alaska--Amchitka Island" is the island itself.
    boolean place = heading.sort() == Heading.Sort.PLACE && !step.field().hasAny("vxy");
    Ref whole =
        place && !parts.isEmpty()
            ? parts.getLast()
            : resource.headings().subdivided(step.data()).orElse(main.get());
    // The place and period of a genre say where and when the work arose.
    boolean genre = terms.isGenreOfWork(heading);
    Node property =
        genre
            ? Lrm.hasCategoryOfWork
            : terms.mayBeGenre(heading) ? Col.keyword : step.row().property();
    Node toPart = property.equals(Lrm.hasAsSubject) ? property : Lrm.isAssociatedWithRes;
    parts.forEach(part -> step.subject().add(toPart, part));
    if (!place) {
      step.subject().add(property, main.get());
    }
    if (genre && EditionTerms.isScore(heading)) {
      resource.manifestation().add(Isbdm.category, whole);
    } else {
      step.subject().add(property, whole);
    }

    step.heads(whole);
    if (heading.sort() == Heading.Sort.TOPIC) {
      inScheme(step, main.get(), heading.scheme());
    }
    if (heading.isSubdivided() && !place) {
      inScheme(step, whole, heading.scheme());
    }
    step.field().use("2");
  }

  static void nestedPlace(RuleContext step) {
    PlaceHierarchy.ofLevels(step.description(), step.data())
        .ifPresent(
            place -> {
              step.subject().add(step.row().property(), place);
              step.heads(place);
            });
  }

  static void keyword(RuleContext step) {
    String scheme = Heading.schemeCode(step.data().value('2'));
    EditionTerms terms = editionTerms(step);
    List<String> all = step.data().values('a');
    step.offer(
        keyword -> {
          // Some systems cut a phrase into a keyword for each word.
          String term =
              keyword.equals("science") && all.contains("fiction")
                  ? "science fiction"
                  : LOOSE_DASH.matcher(keyword).replaceAll("");
          if (keyword.equals("fiction") && all.contains("science")) {
            return true;
          }
          // Publishers' feeds leave bare codes among the keywords, and all of them again as one
          // list.
          if ((term.length() < 3 && StringUtils.isNumeric(term))
              || StringUtils.countMatches(term, ';') > 2
              || terms.isLanguageOfText(term)) {
            return false;
          }
          // In "Drama; 1900-1945; Texts" the years say when the work arose.
          if (all.contains("Texts") && term.matches("\\d{4}-\\d*")) {
            step.subject()
                .add(
                    Lrm.hasAssociationWithTimeSpan, TimeSpanMentions.add(step.description(), term));
            return true;
          }
          if (terms.hasSalesKeywords() && !EditionTerms.isTradeCategory(term)) {
            step.resource().manifestation().text(NOTE, "Publisher's keyword: " + term);
            return true;
          }
          Matcher trade = TRADE_TERM.matcher(term);
          boolean coded = trade.matches();
          String label = coded ? trade.group(2) : term;
          String vocabulary = coded ? trade.group(1) : scheme;
          if (label.isEmpty()) {
            return false;
          }
          Ref concept =
              NameMentions.add(step.description(), NameMentions.concept(label, vocabulary));
          if (EditionTerms.isForm(term)) {
            step.resource().manifestation().add(Isbdm.category, concept);
          } else if (terms.isGenreOfWork(term)) {
            step.subject().add(Lrm.hasCategoryOfWork, concept);
          } else {
            step.subject().add(step.row().property(), concept);
          }
          inScheme(step, concept, vocabulary);
          step.field().use("2");
          return true;
        });
  }

  /** "Large type books" is a category of the manifestation. */
  static void genre(RuleContext step) {
    if (step.field().tag().equals("655")) {
      Heading heading = new Heading(step.data());
      Optional<Ref> main = step.resource().headings().named(step.data());
      if (main.isPresent()) {
        Ref whole = step.resource().headings().subdivided(step.data()).orElse(main.get());
        categorize(step, main.get(), heading.main(), heading.scheme());
        categorize(step, whole, heading.text(), heading.scheme());
        step.heads(whole);
      }
    } else {
      String scheme = Heading.schemeCode(step.data().value('2'));
      step.forEach(
          term ->
              categorize(
                  step,
                  NameMentions.add(step.description(), NameMentions.genre(term, scheme)),
                  term,
                  scheme));
    }
  }

  /** The slashes and primes in a Dewey number only show where it may be cut. */
  static void notation(RuleContext step) {
    String given = step.row().detail();
    String source = IsbdPunctuation.strip(step.data().value('2')).toLowerCase(Locale.ROOT);
    String scheme = given.isEmpty() ? source.split("/", 2)[0] : given;
    step.forEach(
        text -> {
          if (scheme.equals("udc")
              && UDC_CRITICISM.matcher(text).lookingAt()
              && editionTerms(step).isCriticalEdition()) {
            step.resource().manifestation().text(NOTE, "Classed in udc at: " + text);
            return;
          }
          String notation =
              scheme.equals("ddc")
                  ? IsbdPunctuation.strip(StringUtils.replaceChars(text, "/'", ""))
                  : withoutMedium(text, scheme);
          if (scheme.equals("udc") && !notation.equals(text)) {
            step.resource().manifestation().text(NOTE, "Classed in udc at: " + text);
          }
          Ref concept =
              NameMentions.add(step.description(), NameMentions.notation(notation, scheme));
          step.subject().add(step.row().property(), concept);
          step.description().text(concept, SKOS.notation.asNode(), notation);
          inScheme(step, concept, scheme);
          step.field().use(given.isEmpty() ? "2" : "");
        });
    if (step.field().isUsed('a')) {
      noteInFull(step, scheme, given.isEmpty() ? "" : source);
    }
  }

  /**
   * In the Swedish SAB scheme, what follows a slash or an equals sign is the medium or the language
   * of one edition.
   */
  private static String withoutMedium(String notation, String scheme) {
    return switch (scheme) {
      case "kssb" -> notation.replaceFirst("(?<=.)(?:(?:=\\p{Ll}+)?/[A-Z]{1,3}\\b|=\\p{Ll}+)", "");
      case "udc" -> UDC_OF_EDITION.matcher(notation).replaceAll("");
      default -> notation;
    };
  }

  /**
   * An item number, an auxiliary or an edition goes with its number, and is no part of the class.
   */
  private static void noteInFull(RuleContext step, String scheme, String edition) {
    if (step.field().hasAny("bx") || !edition.isEmpty()) {
      String source = edition.isEmpty() ? scheme : scheme + " " + edition;
      String label = source.isEmpty() ? "Classed at:" : "Classed in " + source + " at:";
      StringBuilder numbers = new StringBuilder();
      for (Subfield part : step.data().subfields()) {
        if (part.in("abx")) {
          numbers.append(part.code() == 'a' && !numbers.isEmpty() ? "; " : " ");
          numbers.append(part.value().strip());
        }
      }
      step.resource().manifestation().text(NOTE, label + numbers);
      step.field().use("bx2");
    }
  }

  /** The scheme has the IRI that its authority records give it. */
  private static void inScheme(RuleContext step, Ref concept, String code) {
    String name = TextFolding.name(code);
    if (!name.isEmpty() && !name.equals("local")) {
      Ref scheme = step.description().fixed("scheme/" + Ids.of(name));
      step.description().add(scheme, RDF.Nodes.type, SKOS.ConceptScheme.asNode());
      step.description().text(scheme, RDFS.Nodes.label, name);
      step.description().add(concept, SKOS.inScheme.asNode(), scheme);
    }
  }

  private static EditionTerms editionTerms(RuleContext step) {
    return new EditionTerms(step.resource().record(), step.resource().embodied().content());
  }

  private static void categorize(RuleContext step, Ref genre, String term, String scheme) {
    inScheme(step, genre, scheme);
    if (step.field().hasAny("5")) {
      step.resource()
          .subjects(EntityLevel.ITEM, step.field())
          .forEach(copy -> copy.add(Lrm.hasCategoryOfRes, genre));
    } else if (editionTerms(step).isGenreOfEdition(term, scheme)) {
      step.resource().manifestation().add(Isbdm.category, genre);
    } else {
      step.subject().add(step.row().property(), genre);
    }
    step.field().use("2");
  }

  private static List<Ref> placesAndPeriods(RuleContext step) {
    List<Ref> parts =
        new ArrayList<>(
            PlaceHierarchy.ofSubdivisions(step.description(), new Heading(step.data())));
    for (String period : step.data().values('y')) {
      String name = TextFolding.trim(period);
      if (!name.isEmpty()) {
        parts.add(TimeSpanMentions.add(step.description(), name));
      }
    }
    return parts;
  }
}
