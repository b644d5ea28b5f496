package colophon.bench;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.marc4j.MarcStreamWriter;
import org.marc4j.marc.DataField;
import org.marc4j.marc.MarcFactory;
import org.marc4j.marc.Record;

/**
 * Makes up MARC 21 catalogues of any size. Most works have one edition and a few have hundreds;
 * authors, subjects, publishers and places follow a power law. A record depends only on the seed
 * and its number, so a small catalogue is the start of every larger one. Records have the notes,
 * subjects, added entries and identifiers of full cataloguing, and give about as many quads as a
 * national library's.
 */
public final class Catalogues {
  private static final String[] SYLLABLES =
      "ba be ko lá mi na ro sze ta vi dor el fen gar hal is jun kel lom mar nő or pet ril san tho ur ven wil zo an ber cas den er fü"
          .split(" ");
  private static final String[] LANGUAGES = {
    "eng", "hun", "ger", "fre", "spa", "ita", "rus", "pol"
  };
  private static final String[] LANGUAGE_NAMES = {
    "English", "Hungarian", "German", "French", "Spanish", "Italian", "Russian", "Polish"
  };
  private static final String[] CITIES = {
    "London", "Budapest", "New York", "Paris", "Berlin", "Oxford", "Wien", "Szeged"
  };

  private final MarcFactory factory = MarcFactory.newInstance();
  private final long seed;

  public Catalogues(long seed) {
    this.seed = seed;
  }

  /** Arguments: the number of records, and the file. */
  public static void main(String[] arguments) throws IOException {
    new Catalogues(1).write(Path.of(arguments[1]), 0, Integer.parseInt(arguments[0]), 0);
  }

  /** Writes ISO 2709. Another revision gives the same records with a corrected note and subject. */
  public Path write(Path file, int from, int count, int revision) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      MarcStreamWriter writer = new MarcStreamWriter(out, "UTF-8");
      for (int number = from; number < from + count; number++) {
        writer.write(record(number, revision));
      }
    }
    return file;
  }

  String titleOf(int number) {
    return ((DataField) record(number, 0).getVariableField("245"))
        .getSubfield('a')
        .getData()
        .replace(" /", "");
  }

  private Record record(int number, int revision) {
    Random edition = random(1, number);
    int work =
        edition.nextInt(4) == 0 ? (int) (Math.pow(edition.nextDouble(), 3) * (number + 1)) : number;
    Random about = random(2, work);
    int author = about.nextInt(3) == 0 ? work : skewed(about, work / 4 + 50);
    String title = capitalised(words(about, 2 + about.nextInt(4)));
    int original = skewed(about, LANGUAGES.length);
    int language =
        work != number && edition.nextInt(3) == 0 ? edition.nextInt(LANGUAGES.length) : original;
    boolean translated = language != original;
    int year = 2025 - skewed(edition, 150);

    Record record = factory.newRecord("00000nam a2200000 i 4500");
    record.addVariableField(factory.newControlField("001", "b" + number));
    record.addVariableField(factory.newControlField("003", "BENCH"));
    record.addVariableField(
        factory.newControlField(
            "008", "260101s" + year + "    enk           000 0 " + LANGUAGES[language] + " d"));
    add(record, "020  ", "a" + isbn(number));
    add(record, "040  ", "aBENCH", "beng");
    if (translated) {
      add(record, "0411 ", "a" + LANGUAGES[language], "h" + LANGUAGES[original]);
    }
    add(record, "08204", "a" + (100 + about.nextInt(900)) + "." + about.nextInt(10));
    add(
        record,
        "1001 ",
        "a" + name(author) + ",",
        "d" + (1800 + random(4, author).nextInt(190)) + "-",
        "eauthor.");
    if (translated) {
      add(record, "24010", "a" + title + ".", "l" + LANGUAGE_NAMES[language]);
    }
    String proper = translated ? capitalised(words(random(5, 8L * work + language), 3)) : title;
    add(
        record,
        "24510",
        "a" + proper + " /",
        "cby " + name(author).replaceFirst("(.*), (.*)", "$2 $1") + ".");
    if (work != number) {
      add(record, "250  ", "a" + (2 + edition.nextInt(8)) + ". ed.");
    }
    String publisher = capitalised(word(7000 + skewed(edition, 5000))) + " Press";
    add(
        record,
        "260  ",
        "a" + place(skewed(edition, 400)) + " :",
        "b" + publisher + ",",
        "c" + year + ".");
    add(
        record,
        "300  ",
        "a" + (60 + edition.nextInt(700)) + " p. ;",
        "c" + (17 + edition.nextInt(12)) + " cm.");
    if (edition.nextBoolean() || revision > 0) {
      add(record, "500  ", "a" + capitalised(words(random(6 + revision, number), 9)) + ".");
    }
    for (int i = about.nextInt(4); i > 0; i--) {
      add(record, "650 0", "a" + capitalised(words(random(3, skewed(about, 30_000)), 2)) + ".");
    }
    if (about.nextInt(5) == 0 || revision > 0) {
      add(record, "651 0", "a" + place(skewed(about, 400) + revision) + ".");
    }
    if (translated) {
      add(record, "7001 ", "a" + name(-1 - skewed(edition, 20_000)) + ",", "etranslator.");
    }
    Random details = random(-1, number);
    addIdentifiers(record, number, details);
    addDescription(record, details);
    addSubjects(record, random(-2, work));
    addEntries(record, number, details);
    if (edition.nextBoolean()) {
      add(
          record,
          "852  ",
          "aBENCH",
          "bStacks",
          "h" + word(number % 999).toUpperCase(Locale.ROOT) + " " + number,
          "p" + (30_000_000 + number));
    }
    record.getDataFields().sort(Comparator.comparing(DataField::getTag));
    return record;
  }

  private void addIdentifiers(Record record, int number, Random random) {
    add(record, "010  ", "a" + (2_000_000_000L + number));
    add(record, "015  ", "aGB" + (10_000_000 + number), "2bnb");
    add(record, "035  ", "a(OCoLC)" + (500_000_000L + number));
    String shelf = word(skewed(random, 300)).toUpperCase(Locale.ROOT);
    add(record, "0860 ", "a" + shelf + " " + (1 + random.nextInt(40)) + ".2:" + number);
    if (random.nextBoolean()) {
      add(record, "088  ", "a" + shelf + "-" + number);
    }
    if (random.nextBoolean()) {
      add(record, "85641", "uhttps://library.example/copy/" + number, "3Digitised copy");
    }
  }

  private void addDescription(Record record, Random random) {
    if (random.nextBoolean()) {
      add(record, "2463 ", "a" + capitalised(words(random, 4)));
    }
    add(record, "336  ", "atext", "btxt", "2rdacontent");
    add(record, "337  ", "aunmediated", "bn", "2rdamedia");
    add(record, "338  ", "avolume", "bnc", "2rdacarrier");
    // A library repeats a few notes in many records, and writes others for one.
    for (int i = random.nextInt(4); i > 0; i--) {
      add(record, "500  ", "a" + capitalised(words(random(-3, skewed(random, 200)), 12)) + ".");
    }
    add(record, "500  ", "a" + capitalised(words(random, 6)) + ".");
    if (random.nextBoolean()) {
      add(record, "504  ", "aIncludes bibliographical references.");
    }
    if (random.nextInt(5) == 0) {
      add(record, "520  ", "a" + capitalised(words(random, 50)) + ".");
    }
  }

  private void addSubjects(Record record, Random random) {
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      String topic = capitalised(words(random(3, skewed(random, 30_000)), 2));
      String aspect = capitalised(word(300 + skewed(random, 150)));
      add(record, "650 0", "a" + topic, "x" + aspect, "z" + place(skewed(random, 400)) + ".");
    }
    if (random.nextInt(3) == 0) {
      add(record, "61020", "a" + body(skewed(random, 8000)) + ".");
    }
    if (random.nextInt(5) < 2) {
      add(record, "655 7", "a" + capitalised(word(500 + skewed(random, 80))) + ".", "2lcgft");
    }
  }

  private void addEntries(Record record, int number, Random random) {
    for (int i = random.nextInt(3); i > 0; i--) {
      int person = -100_000 - skewed(random, number / 2 + 50);
      add(record, "7001 ", "a" + name(person) + ",", i == 1 ? "eeditor." : "eillustrator.");
    }
    add(record, "7102 ", "a" + body(skewed(random, 8000)) + ",", "eissuing body.");
    if (random.nextBoolean()) {
      String series = capitalised(words(random(-4, skewed(random, number / 20 + 50)), 3));
      String volume = "vno. " + (1 + random.nextInt(900));
      add(record, "4901 ", "a" + series + " ;", volume);
      add(record, "830 0", "a" + series + " ;", volume + ".");
    }
  }

  private void add(Record record, String tagAndIndicators, String... subfields) {
    DataField field =
        factory.newDataField(
            tagAndIndicators.substring(0, 3),
            tagAndIndicators.charAt(3),
            tagAndIndicators.charAt(4));
    for (String subfield : subfields) {
      field.addSubfield(factory.newSubfield(subfield.charAt(0), subfield.substring(1)));
    }
    record.addVariableField(field);
  }

  private Random random(int stream, long number) {
    return new Random(
        HashCommon.murmurHash3(HashCommon.murmurHash3(seed * 1000 + stream) + number));
  }

  /** Below the bound, with each tenfold range about as likely as the next. */
  private static int skewed(Random random, int bound) {
    return (int) Math.pow(bound + 1, random.nextDouble()) - 1;
  }

  private String name(int person) {
    Random random = random(0, person);
    return capitalised(word(40 + random.nextInt(200_000)))
        + ", "
        + capitalised(word(40 + random.nextInt(900)));
  }

  private String body(int number) {
    return capitalised(words(random(-5, number), 2)) + " Institute";
  }

  private static String place(int number) {
    return number < CITIES.length ? CITIES[number] : capitalised(word(2000 + number));
  }

  private static String words(Random random, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> word(36 + skewed(random, 60_000)))
        .collect(Collectors.joining(" "));
  }

  private static String word(int number) {
    return (number < SYLLABLES.length ? "" : word(number / SYLLABLES.length))
        + SYLLABLES[number % SYLLABLES.length];
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private static String isbn(int number) {
    String digits = "978" + (100_000_000 + number);
    int sum =
        IntStream.range(0, 12).map(i -> (digits.charAt(i) - '0') * (i % 2 == 0 ? 1 : 3)).sum();
    return digits + (10 - sum % 10) % 10;
  }
}
