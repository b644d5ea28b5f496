package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.marc.role.Credits;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Adds whichever of 336, 337 and 338 a record lacks, and drops the 245 $h that they replace. */
final class ResourceTypeUpgrade {
  static final String UNKNOWN_TYPE = "rda-type-unknown";

  private static final String REVIEW = "rda-type-review";
  private static final Set<String> STILL_PROJECTIONS = Set.of("gc", "gd", "gf", "gs", "gt");
  private static final String MEDIA_CODES = "schpgenv";

  private static final Map<Character, List<String>> BY_TYPE =
      Bundled.rows("marc/upgrade/record-types.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0).charAt(0), row -> row));

  private static final Pattern RECORDING =
      Pattern.compile(
          "(?iu)(?:^|[\\[<])(?:sound recording|lydopptak|ljudupptagning|tonträger|grabación sonora)(?:[\\]>]|$)");
  private static final Pattern SOUND_CARRIER = Pattern.compile("(?i)[ck]assett|\\bdis[ck]|\\bCD");

  private static final Pattern SOUND_EXTENT =
      Pattern.compile("\\d+ (?:sound|audio) ?(?:disc|cassette)");

  private final RecordRevision revision;
  private final MarcRecord record;
  private final CarrierFinder evidence;
  private final Optional<FileType> file;
  private final char type;

  private ResourceTypeUpgrade(RecordRevision revision) {
    this.revision = revision;
    this.record = revision.original();
    this.evidence = new CarrierFinder(record);
    this.file = FileType.of(record);
    this.type =
        record.type() == FileType.ELECTRONIC
            ? file.map(FileType::type).orElse('m')
            : ownType(record);
  }

  /**
   * A "text" that is designated a sound recording, and has discs or cassettes, is one. So is a
   * sound disc with performers.
   */
  private static char ownType(MarcRecord record) {
    boolean recorded =
        record.type() == 'a'
            && !record.has("336")
            && record.fields("245").stream()
                .anyMatch(title -> RECORDING.matcher(title.text("bh")).find())
            && SOUND_CARRIER.matcher(record.value("300", 'a')).find();
    if (recorded) {
      return 'i';
    }
    boolean played =
        record.type() == 'a'
            && !record.has("336")
            && SOUND_EXTENT.matcher(record.value("300", 'a')).lookingAt()
            && record.has("511");
    return !played
        ? record.type()
        : new Credits(record).withAny(Set.of("nrt", "spk")).isEmpty() ? 'j' : 'i';
  }

  static void add(RecordRevision revision) {
    new ResourceTypeUpgrade(revision).add();
  }

  private void add() {
    revision.setType(type);
    boolean hasCarrier = TypeField.CARRIER.isIn(record);
    List<String> carriers = hasCarrier ? TypeField.CARRIER.codesIn(record) : carriers();
    if (!TypeField.CONTENT.isIn(record)) {
      insert(TypeField.CONTENT, content(carriers));
    }
    if (!TypeField.MEDIA.isIn(record)) {
      insert(TypeField.MEDIA, media(carriers));
    }
    if (!hasCarrier && carriers.isEmpty()) {
      revision.leaveToPerson(
          "338",
          UNKNOWN_TYPE,
          "",
          "Neither 007 nor 300 tells the carrier, so it is given as unspecified.");
      insert(TypeField.CARRIER, List.of("zu"));
    } else if (!hasCarrier) {
      insert(TypeField.CARRIER, carriers);
      if (carriers.contains("cr") && !evidence.saysOnline()) {
        revision.leaveToPerson(
            "338", REVIEW, "", "It says online only because 300 names no disc. Check the carrier.");
      }
    }
    if (revision.fields().stream().anyMatch(field -> field.tag().equals("336"))) {
      revision
          .fields()
          .replaceAll(
              field -> RecordRevision.role(field).equals("245") ? withoutMedium(field) : field);
    }
  }

  /** A 337 that the record has already rules out the carriers of other media. */
  private List<String> carriers() {
    List<String> media = TypeField.MEDIA.codesIn(record);
    // An article with no extent does not show what its host is issued on.
    boolean hosted = "ab".indexOf(record.level()) >= 0 && record.has("773") && !record.has("300");
    List<String> carriers = evidence.find(BY_TYPE.containsKey(type) && !hosted ? column(3) : "");
    return media.isEmpty() || record.has("256")
        ? carriers
        : carriers.stream().filter(code -> media.contains(mediaOf(code))).toList();
  }

  private List<String> content(List<String> carriers) {
    if (file.isPresent()
        && (file.get().type() == type || type == 'm')
        && !file.get().content().isEmpty()) {
      return file.get().content();
    }
    if (type == 'm' && file.isEmpty()) {
      revision.leaveToPerson(
          "336",
          UNKNOWN_TYPE,
          "",
          "The record does not tell whether this file is a dataset, a program or something else.");
      return List.of();
    }
    if (!BY_TYPE.containsKey(type)) {
      revision.leaveToPerson(
          "336",
          UNKNOWN_TYPE,
          "",
          "A kit, mixed materials or multimedia needs a 336 for each kind of content, which only a person can list.");
      return List.of();
    }
    boolean still =
        carriers.stream().anyMatch(STILL_PROJECTIONS::contains)
            || "fst".indexOf(record.control("008").at(33)) >= 0;
    if (type == 'g' && still) {
      return List.of("sti");
    }
    if (type == 'i' && record.control("008").range(30, 31).strip().equals("s")) {
      return List.of("snd");
    }
    if (type == 'i' && record.control("008").range(30, 31).isBlank()) {
      revision.leaveToPerson(
          "336", REVIEW, "", "It says spoken word. Change it if the recording is of other sounds.");
    }
    if ((type == 'e' || type == 'f') && carriers.contains("nr")) {
      return List.of("crf");
    }
    boolean tactile =
        evidence.formOfItem() == 'f'
            || record.control("007").at(0) == 'f'
            || AccessibilityUpgrade.isBraille(record);
    return List.of(column(tactile ? 2 : 1));
  }

  private List<String> media(List<String> carriers) {
    // The rules call an audiobook audio, even on a computer disc or online.
    if (type == 'i' && record.has("256")) {
      return List.of("s");
    }
    List<String> media = carriers.stream().map(ResourceTypeUpgrade::mediaOf).distinct().toList();
    boolean sound = type == 'i' || type == 'j';
    return media.isEmpty()
        ? List.of(evidence.codedMedia().orElseGet(() -> sound ? "s" : mediaByDesignation()))
        : media;
  }

  private String mediaByDesignation() {
    String designation = record.value("245", 'h').toLowerCase(Locale.ROOT);
    boolean projected = designation.contains("motion picture") || designation.contains("mozgófilm");
    String otherwise = record.control("007").range(0, 1).equals("zz") ? "x" : "z";
    return designation.contains("vide") ? "v" : projected ? "g" : otherwise;
  }

  /** A carrier's code begins with that of its media type, except for films. */
  private static String mediaOf(String carrier) {
    char first = carrier.startsWith("m") ? 'g' : carrier.isEmpty() ? 'z' : carrier.charAt(0);
    return MEDIA_CODES.indexOf(first) >= 0 ? String.valueOf(first) : "z";
  }

  private String column(int index) {
    return Objects.requireNonNull(BY_TYPE.get(type)).get(index);
  }

  private void insert(TypeField field, List<String> codes) {
    codes.forEach(code -> revision.insert(field.with(code, revision.wording())));
  }

  /** The mark after the designation introduces the next element, so it stays. */
  private static DataField withoutMedium(DataField title) {
    List<Subfield> kept = new ArrayList<>();
    for (Subfield subfield : title.subfields()) {
      if (subfield.code() != 'h' || kept.stream().allMatch(other -> other.in("68"))) {
        kept.add(subfield);
        continue;
      }
      Subfield before = kept.removeLast();
      String value = subfield.value();
      String after = value.substring(value.indexOf(']') + 1);
      boolean moreText =
          value.contains("]")
              && after.strip().length() > 1
              && "/:=;".indexOf(after.strip().charAt(0)) >= 0;
      String mark = value.endsWith(".") ? "." : PunctuatedValue.of(value).mark();
      kept.add(
          before.withValue(
              moreText ? before.value() + after : PunctuatedValue.ending(before.value(), mark)));
    }
    return title.withSubfields(kept);
  }
}
