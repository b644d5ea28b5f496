package colophon.marc.upgrade;

import colophon.marc.ControlField;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the carrier types of a record from its 007, 256, 300, 245 $h and 008, in that order. */
final class CarrierFinder {
  private static final String ONLINE = "cr";
  private static final String DISC = "cd";

  private record Words(String carrier, String types, Pattern pattern) {}

  private static final Map<Character, List<String>> BY_007 =
      Bundled.rows("marc/upgrade/carriers-by-007.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0).charAt(0), row -> row));

  private static final List<Words> WORDS =
      Bundled.rows("marc/upgrade/carrier-words.tsv").stream()
          .map(row -> new Words(row.get(0), row.get(1), Pattern.compile("(?iuU)" + row.get(2))))
          .toList();

  private static final Map<Character, String> BY_FORM =
      Map.of('a', "hd", 'b', "he", 'c', "hg", 'o', ONLINE, 'q', DISC);

  /** By 008/33, the type of visual material. */
  private static final Map<Character, String> BY_MATERIAL =
      Map.of('f', "gf", 'o', "no", 'p', "pp", 's', "gs", 't', "gt");

  private static final Pattern ELECTRONIC =
      Pattern.compile("(?iu)ele[ck]troni|électroni|computer file");
  private static final Pattern DISC_WORDS = Pattern.compile("\\bCD|\\bDVD|(?i:floppy)");

  /** Most extents are a count of pages, in which no carrier is worth searching for. */
  private static final Pattern PAGES =
      Pattern.compile("[\\divxlcIVXLC\\[\\], -]*(?:p|pages|s|S|old)\\.?[ :;]*");

  private final MarcRecord record;
  private final String extent;
  private final String medium;

  CarrierFinder(MarcRecord record) {
    this.record = record;
    this.extent = record.value("300", 'a');
    this.medium = record.value("245", 'h');
  }

  /**
   * The carrier codes, the main one first. None if the record does not tell.
   *
   * @param usual the carrier that this type of record has if nothing else is said, or empty
   */
  List<String> find(String usual) {
    List<String> coded =
        record.controls("007").stream()
            .flatMap(field -> carrier(field).stream())
            .distinct()
            .toList();
    List<String> mediated =
        withoutOther(coded.stream().filter(code -> !code.startsWith("n")).toList());
    Optional<String> stated = stated();
    if (mediated.isEmpty()) {
      return stated.or(() -> coded.stream().findFirst()).or(() -> Optional.of(usual)).stream()
          .filter(code -> !code.isEmpty())
          .toList();
    }
    if (usual.startsWith("n") && stated.orElse(usual).startsWith("n")) {
      // On a printed book, a 007 can describe the disc in its pocket or an online copy of it.
      List<String> carriers = new ArrayList<>(List.of(stated.orElse(usual)));
      if (!record.value("300", 'e').isEmpty()) {
        mediated.stream().filter(code -> !code.equals(ONLINE)).forEach(carriers::add);
        return carriers;
      }
      if (mediated.equals(List.of(ONLINE)) && hasOnlineVersion()) {
        return carriers;
      }
    }
    return mediated;
  }

  /** The media type that 007/00 gives, for a record whose 007/01 gives no carrier. */
  Optional<String> codedMedia() {
    return Optional.ofNullable(BY_007.get(record.control("007").at(0))).map(row -> row.get(1));
  }

  /** Whether anything in the record speaks of remote access. */
  boolean saysOnline() {
    return record.has("856")
        || formOfItem() == 'o'
        || byWords(extent + " " + medium).filter(ONLINE::equals).isPresent()
        || record.controls("007").stream().anyMatch(field -> field.at(1) == 'r');
  }

  /** 008/23, or 008/29 for maps and visual materials. */
  char formOfItem() {
    return record.control("008").at("efgkor".indexOf(record.type()) >= 0 ? 29 : 23);
  }

  /** The "other" in the 007 of an online recording's sound is no second carrier. */
  private static List<String> withoutOther(List<String> carriers) {
    List<String> known = carriers.stream().filter(code -> !code.endsWith("z")).toList();
    return known.isEmpty() ? carriers : known;
  }

  private Optional<String> stated() {
    Optional<String> byWords =
        Stream.of(extent, medium)
            .filter(
                text ->
                    !text.isEmpty()
                        && !("at".indexOf(record.type()) >= 0 && PAGES.matcher(text).matches()))
            .flatMap(text -> byWords(text).stream())
            .findFirst();
    Optional<String> byForm = Optional.ofNullable(BY_FORM.get(formOfItem()));
    boolean electronic =
        record.has("256")
            || record.type() == 'm'
            || record.type() == FileType.ELECTRONIC
            || formOfItem() == 's'
            || ELECTRONIC.matcher(medium).find();
    if (electronic
        && DISC_WORDS
            .matcher(record.field("300").map(field -> field.text("ab")).orElse(""))
            .find()) {
      return Optional.of(DISC);
    }
    // A reproduction repeats the extent of its printed original.
    return byWords
        .filter(code -> !code.startsWith("n"))
        .or(() -> byForm)
        .or(() -> electronic ? Optional.of(ONLINE) : byWords)
        .or(this::byMaterial);
  }

  private Optional<String> byMaterial() {
    return "gkor".indexOf(record.type()) >= 0
        ? Optional.ofNullable(BY_MATERIAL.get(record.control("008").at(33)))
        : Optional.empty();
  }

  private Optional<String> byWords(String text) {
    return WORDS.stream()
        .filter(words -> words.types.isEmpty() || words.types.indexOf(record.type()) >= 0)
        .filter(words -> words.pattern.matcher(text).find())
        .map(Words::carrier)
        .findFirst();
  }

  private boolean hasOnlineVersion() {
    return record.has("530")
        || record.fields("856").stream()
            .anyMatch(link -> link.indicator2() == '1' || link.indicator2() == '2');
  }

  private static Optional<String> carrier(ControlField field) {
    List<String> row = BY_007.get(field.at(0));
    if (row == null) {
      return Optional.empty();
    }
    if (row.get(2).indexOf(field.at(1)) >= 0) {
      return Optional.of(field.range(0, 1));
    }
    int other = row.get(3).indexOf(field.at(1) + "=");
    return Optional.of(other >= 0 ? row.get(3).substring(other + 2, other + 4) : row.get(4))
        .filter(code -> !code.isEmpty());
  }
}
