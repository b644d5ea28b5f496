package colophon.marc.read.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.marc.Dialect;
import colophon.text.CodePageDetector.Guess;
import colophon.text.Encoding;
import colophon.text.Iso5426;
import colophon.text.Utf8Stream;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Decodes the records of one file. Leaders lie, and union catalogues mix encodings in one export,
 * so each record's bytes decide. Where they allow two readings, the rest of the file does.
 */
public final class RecordDecoder {
  /** What a record says about its own encoding. */
  public enum DeclaredEncoding {
    UNICODE,
    MARC_8,
    NONE
  }

  private static final Pattern MARC8_ESCAPE =
      Pattern.compile("\u001b(?:[$(,)-]{1,2}!?[1-4BENQS]|[bgps])");
  private static final Pattern VALUE_BREAK = Pattern.compile("[\u001d\u001e\n]|\u001f.|</");
  private static final char SHIFT_OUT = 0x0E;
  private static final int MOST_PREVIEWED = 60;

  private static final String ADVICE = " If that is wrong, name the encoding with --encoding.";

  private final Encoding named;
  private final Dialect dialect;
  private final LegacyEncodingDetector evidence = new LegacyEncodingDetector();
  private Optional<Charset> declared = Optional.empty();

  /** The head of the file gives the first records the evidence of those after them. */
  public RecordDecoder(Encoding named, Dialect dialect, byte[] head) {
    this.named = named;
    this.dialect = dialect;
    if (named.equals(Encoding.DETECTED)) {
      VALUE_BREAK
          .splitAsStream(new String(head, ISO_8859_1))
          .filter(value -> !isAscii(value) && !Utf8Stream.isMostlyValid(value.getBytes(ISO_8859_1)))
          .limit(MOST_PREVIEWED)
          .forEach(evidence::add);
    }
  }

  /** What the file has shown of its encoding so far. */
  public Map<String, Long> evidence() {
    return evidence.counts();
  }

  /** Goes on from the {@link #evidence} of another. */
  public void resume(Map<String, Long> counts) {
    evidence.resume(counts);
  }

  /** Notes the encoding that an XML declaration names. */
  public void declare(Optional<Charset> charset) {
    declared =
        charset.filter(
            other -> !other.name().startsWith("UTF") && !other.name().equals("US-ASCII"));
  }

  public void decode(RawRecord draft, DeclaredEncoding claim) {
    StringBuilder sample = new StringBuilder();
    for (RawRecord.Field field : draft.fields()) {
      for (RawRecord.RawSubfield part : field.parts()) {
        if (!isAscii(part.value())) {
          sample.append(part.value()).append('\n');
        }
      }
    }
    if (!sample.isEmpty()) {
      UnaryOperator<String> reading = choose(sample.toString(), claim, draft);
      draft.replaceValues(value -> isAscii(value) ? value : reading.apply(value));
    }
  }

  /** Decodes a record whose syntax can be parsed only as text. */
  public String decode(String bytes, RawRecord draft) {
    return isAscii(bytes) ? bytes : choose(bytes, DeclaredEncoding.UNICODE, draft).apply(bytes);
  }

  private UnaryOperator<String> choose(String sample, DeclaredEncoding claim, RawRecord draft) {
    byte[] bytes = sample.getBytes(ISO_8859_1);
    boolean valid = Utf8Stream.isValid(bytes);
    boolean utf8 = valid && sample.chars().anyMatch(c -> c > 0x7F);
    if (!named.equals(Encoding.DETECTED)) {
      if (utf8 && !named.charset().equals(Optional.of(UTF_8))) {
        draft.warn("encoding", "The record looks like UTF-8, but was read as --encoding says.");
      }
      return named.charset().map(charset -> strictly(charset, draft)).orElse(Marc8Decoder::decode);
    }
    boolean unimarc = DialectDetector.isUnimarc(draft, dialect == Dialect.UNIMARC);
    if (unimarc && declared.isEmpty()) {
      return unimarc(sample, valid ? utf8 : Utf8Stream.isMostlyValid(bytes), draft);
    }
    if (utf8) {
      if (claim == DeclaredEncoding.MARC_8 || declared.isPresent()) {
        String claimed = declared.map(Charset::name).orElse("MARC-8");
        draft.warn("encoding", "The record claims to be " + claimed + ", but is UTF-8.");
      }
      return reading(UTF_8);
    }
    if (sample.indexOf(Marc8Decoder.ESCAPE) >= 0 && MARC8_ESCAPE.matcher(sample).find()) {
      return marc8(claim, draft);
    }
    if (declared.isPresent()) {
      // Files that declare Latin-1 use the quotation marks of its Windows superset.
      Charset charset = declared.get();
      return strictly(
          charset.equals(ISO_8859_1) ? Charset.forName("windows-1252") : charset, draft);
    }
    return valid || Utf8Stream.isMostlyValid(bytes) ? reading(UTF_8) : legacy(sample, claim, draft);
  }

  /** UNIMARC's leader says nothing of the encoding, and its 100 is often wrong. */
  private UnaryOperator<String> unimarc(String sample, boolean utf8, RawRecord draft) {
    if (utf8) {
      if (UnimarcCharacterSet.claimsOtherThanUnicode(draft)) {
        draft.warn("encoding", "Field 100 names another character set, but the record is UTF-8.");
      }
      return reading(UTF_8);
    }
    if (sample.indexOf(Marc8Decoder.ESCAPE) >= 0 || sample.indexOf(SHIFT_OUT) >= 0) {
      // MARC-8 reaches other scripts by the same escapes, but has other Latin letters.
      if (MARC8_ESCAPE.matcher(sample).find()
          && sample.chars().allMatch(c -> c < 0x80 && c != SHIFT_OUT)) {
        return Marc8Decoder::decode;
      }
      draft.refuse(
          "encoding-unknown",
          "The record shifts to another script's character set, such as ISO 5427 or 5428. Export it as UTF-8.");
      return reading(Iso5426.CHARSET);
    }
    if (!UnimarcCharacterSet.isIso5426(sample, draft)) {
      return legacy(sample, DeclaredEncoding.NONE, draft);
    }
    if (!UnimarcCharacterSet.claimsIso5426(draft)) {
      draft.warn(
          "encoding",
          "Field 100 does not name ISO 5426, but the record was read as that." + ADVICE);
    }
    return reading(Iso5426.CHARSET);
  }

  private UnaryOperator<String> legacy(String sample, DeclaredEncoding claim, RawRecord draft) {
    if (UnimarcCharacterSet.isPlainlyIso5426(sample)) {
      draft.warn("encoding-guessed", "The record is not UTF-8. It was read as ISO 5426." + ADVICE);
      return reading(Iso5426.CHARSET);
    }
    Optional<Guess> codePage =
        evidence.codePageOf(sample, language(draft), claim == DeclaredEncoding.MARC_8);
    if (codePage.isEmpty()) {
      if (claim != DeclaredEncoding.UNICODE && Marc8Likelihood.oddities(sample) > 0) {
        draft.warn(
            "encoding", "The record has unusual diacritics, but was read as MARC-8." + ADVICE);
      }
      return marc8(claim, draft);
    }
    Charset charset = codePage.get().charset();
    if (codePage.get().isCredible()) {
      draft.warn(
          "encoding-guessed", "The record is not UTF-8. It was read as " + charset + "." + ADVICE);
    } else {
      draft.refuse(
          "encoding-unknown",
          "The record is in no encoding that could be recognised. Name it with --encoding.");
    }
    return reading(charset);
  }

  private String language(RawRecord draft) {
    String fixed = draft.value("008", RawRecord.NO_CODE);
    if (DialectDetector.isUnimarc(draft, false)) {
      // In a record in two languages, the rest of the file is a better guide than either.
      String language = UnimarcCharacterSet.language(draft);
      boolean mixed = !language.equals(UnimarcCharacterSet.cataloguingLanguage(draft));
      return mixed && evidence.hasEnoughSamples() ? "" : language;
    }
    if (dialect == Dialect.HUNMARC) {
      return "hun";
    }
    return fixed.length() >= 38 ? fixed.substring(35, 38) : draft.value("040", "b");
  }

  private static UnaryOperator<String> marc8(DeclaredEncoding claim, RawRecord draft) {
    if (claim == DeclaredEncoding.UNICODE) {
      draft.warn("encoding", "The record claims to be Unicode, but was read as MARC-8." + ADVICE);
    }
    return Marc8Decoder::decode;
  }

  private static UnaryOperator<String> reading(Charset charset) {
    return value -> new String(value.getBytes(ISO_8859_1), charset);
  }

  private static UnaryOperator<String> strictly(Charset charset, RawRecord draft) {
    return value -> {
      String text = reading(charset).apply(value);
      if (text.indexOf(Marc8Decoder.UNKNOWN) >= 0
          && !Utf8Stream.isValid(value.getBytes(ISO_8859_1))) {
        draft.refuse(
            "encoding-wrong",
            RawRecord.quote(text)
                + " is not "
                + charset
                + ". Name the right encoding with --encoding.");
      }
      return text;
    };
  }

  private static boolean isAscii(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) > 0x7F
          || value.charAt(i) == Marc8Decoder.ESCAPE
          || value.charAt(i) == SHIFT_OUT) {
        return false;
      }
    }
    return true;
  }
}
