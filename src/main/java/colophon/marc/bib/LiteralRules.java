package colophon.marc.bib;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.marc.bib.field.CopyWording;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.TrackedField;
import colophon.marc.heading.Heading;
import colophon.marc.network.ContentsNote;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/** The rules whose statements are plain text. */
final class LiteralRules {
  /**
   * Variant titles, notes, subjects, added entries and series. Numbers and links stay the
   * edition's.
   */
  private static final Pattern OF_A_COPY = Pattern.compile("246|[5-7]\\d\\d|8[0-3]\\d");

  /** A note on cataloguing in publication tells of the record, even if it has a $5. */
  private static final Pattern OF_THE_RECORD = Pattern.compile("(?:\\w+ )?CIP(?: \\w+)?\\.?");

  private static final String OF_ONE_COPY = "Of one copy: ";
  private static final List<String> PROVENANCE = List.of("561", "562", "563");
  private static final Pattern OWNER = Pattern.compile("\\b(?:owner|own|fmo)\\b");

  private LiteralRules() {}

  static void text(RuleContext step) {
    String text = IsbdPunctuation.strip(step.takeText());
    if (!text.isEmpty()) {
      step.subject().text(step.row().property(), step.row().labelled(text));
    }
  }

  static void note(RuleContext step) {
    // Without a name for the host, "In:" would present the part's own number as one.
    if (step.field().tag().equals("773") && !step.field().hasAny("apstxz")) {
      step.field()
          .offer(
              "g",
              part -> {
                step.subject().text(step.row().property(), "Part of its host: " + part.strip());
                return true;
              });
      return;
    }
    boolean labelOnly =
        !step.field().hasAny(StringUtils.replaceChars(step.row().subfields(), "i3", ""));
    String text = labelOnly ? "" : step.takeText();
    if (text.isEmpty()) {
      return;
    }
    String sentence = text.endsWith(".") ? text : IsbdPunctuation.strip(text);
    boolean ownLabel = step.row().subfields().contains("i") && step.field().hasAny("i");
    String note = ownLabel ? sentence : step.row().labelled(sentence);
    if (step.field().hasAny("5") && !OF_THE_RECORD.matcher(note).matches()) {
      step.target()
          .subjects(EntityLevel.ITEM, step.field())
          .forEach(copy -> copy.text(Lrm.hasNote, note));
    } else if (!localNoteOnCopy(step, note)) {
      step.subject().text(step.row().property(), note);
    }
  }

  /** States a local note such as "Copy 2: lacks the map", and answers whether it was one. */
  private static boolean localNoteOnCopy(RuleContext step, String note) {
    Optional<String> which = CopyWording.copyIn(step.field());
    if (which.isEmpty() || step.row().on() != EntityLevel.MANIFESTATION) {
      return false;
    }
    if (!(step.target() instanceof RecordEntities resource)) {
      return false;
    }
    if (isDigitalReproduction(resource.record())) {
      resource.manifestation().text(Isbdm.noteOnManifestationAssociated, OF_ONE_COPY + note);
    } else if (which.get().isEmpty()) {
      resource
          .subjects(EntityLevel.ITEM, step.field())
          .forEach(copy -> copy.text(Lrm.hasNote, note));
    } else {
      resource.numberedCopy(which.get()).text(Lrm.hasNote, note);
    }
    return true;
  }

  private static boolean isDigitalReproduction(MarcRecord record) {
    return record.has("533") && UrlRules.isOnline(record);
  }

  static void each(RuleContext step) {
    step.forEach(
        value ->
            step.subject()
                .text(
                    step.row().property(),
                    step.row().labelled(StringUtils.stripStart(value, ": "))));
  }

  static void audience(RuleContext step) {
    if (!step.field().hasAny("35") && !step.row().extract(step.data().text("am")).isEmpty()) {
      each(step);
    }
  }

  static void contents(RuleContext step) {
    ContentsNote.titles(step.data())
        .forEach(title -> step.subject().text(step.row().property(), title));
  }

  static void scale(RuleContext step) {
    step.forEach(value -> step.subject().text(step.row().property(), "1:" + value));
  }

  /** "violin (2)": a count or a remark belongs to the instrument before it. */
  static void medium(RuleContext step) {
    List<String> media = new ArrayList<>();
    for (Subfield subfield : step.data().subfields()) {
      String value = IsbdPunctuation.strip(subfield.value());
      if (subfield.in("abdp")) {
        media.add(value);
      } else if (subfield.in("env") && !media.isEmpty() && !value.equals("1")) {
        media.add(media.removeLast() + " (" + value + ")");
      }
    }
    if (!media.isEmpty()) {
      media.forEach(medium -> step.subject().text(step.row().property(), medium));
      step.field().use(step.row().subfields());
    }
  }

  /**
   * A digital reproduction has no spine and no former owner. What its record says of a copy is true
   * of some printed one, and becomes a note, unless the $5 names the library that keeps the files.
   * Answers whether the field was such a one.
   */
  static boolean noteOnPrintedCopy(RecordEntities resource, TrackedField field) {
    DataField data = field.data();
    String holder = IsbdPunctuation.strip(data.value('5'));
    boolean ofCopy =
        holder.isEmpty()
            ? PROVENANCE.contains(field.tag())
                || (field.tag().startsWith("7") && OWNER.matcher(data.text("e4")).find())
            : OF_A_COPY.matcher(field.tag()).matches();
    MarcRecord record = resource.record();
    if (!ofCopy || !isDigitalReproduction(record)) {
      return false;
    }
    boolean keepsFiles =
        !holder.isEmpty()
            && !PROVENANCE.contains(field.tag())
            && record.fields("533", "538", "856").stream()
                .anyMatch(note -> IsbdPunctuation.strip(note.value('5')).equals(holder));
    String codes = "3abcdefgiknpqrtuvxyz";
    String text = IsbdPunctuation.strip(IsbdPunctuation.join(data, codes));
    if (keepsFiles || text.isBlank()) {
      return false;
    }
    String copy = holder.isEmpty() ? OF_ONE_COPY : "Of the copy at " + holder + ": ";
    resource.manifestation().text(Isbdm.noteOnManifestationAssociated, copy + text);
    field.use(codes + "5");
    return true;
  }

  /**
   * A field with a $5 is about one library's copy, so what it would say of the work or the edition
   * becomes a note on that copy. Answers whether the field was such a one.
   */
  static boolean noteOnCopy(RecordEntities resource, TrackedField field, List<MappingRow> rows) {
    if (!field.hasAny("5")
        || field.partner().isPresent()
        || !OF_A_COPY.matcher(field.tag()).matches()) {
      return false;
    }

    boolean titled =
        field.tag().startsWith("7") && (field.hasAny("t") || field.tag().compareTo("730") >= 0);
    boolean read =
        rows.stream().anyMatch(row -> row.on() == EntityLevel.ITEM)
            || (!titled
                && !field.tag().equals("653")
                && rows.stream().findFirst().filter(row -> row.rule().readsCopies()).isPresent());
    if (rows.isEmpty() || read) {
      return false;
    }
    boolean subject = field.tag().startsWith("6");
    String codes = "3abcdefgiknpqrtuvxyz";
    String text =
        subject && !field.tag().equals("653")
            ? new Heading(field.data()).text()
            : IsbdPunctuation.strip(IsbdPunctuation.join(field.data(), codes));
    if (!text.isBlank()) {
      Node property =
          field.tag().equals("506") || field.tag().equals("540")
              ? Lrm.hasUseRightsOfTheItem
              : Lrm.hasNote;
      resource
          .subjects(EntityLevel.ITEM, field)
          .forEach(copy -> copy.text(property, subject ? "Subject: " + text : text));
      field.use(codes + "2");
    }
    return true;
  }
}
