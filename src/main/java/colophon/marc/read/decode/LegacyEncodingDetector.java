package colophon.marc.read.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import colophon.text.CodePageDetector;
import colophon.text.CodePageDetector.Guess;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides between MARC-8 and the code pages for the text of one file that is not UTF-8. A short
 * text can be either: the bytes of "Pérez" in Latin-1 are "Přez" in MARC-8. The record's language
 * and the rest of the file then decide.
 */
final class LegacyEncodingDetector {
  private static final int ENOUGH_SAMPLES = 8;
  private static final String SAMPLES = "samples";
  private static final String MARC_8 = "MARC-8";

  /** For each code page, the oddities that it has given so far. */
  private final Map<String, Long> oddities = new HashMap<>();

  private long samples;
  private long oddAsMarc8;

  /** Notes a piece of the file. Each character stands for one byte. */
  void add(String sample) {
    count(sample);
    likeliest(sample, "");
  }

  /** The record's likeliest code page, or none if it is more likely MARC-8. */
  Optional<Guess> codePageOf(String sample, String language, boolean claimsMarc8) {
    int asMarc8 = count(sample);
    boolean surelyMarc8 = samples >= ENOUGH_SAMPLES && 8 * oddAsMarc8 <= samples;
    // In a file of MARC-8, a misplaced diacritic is a cataloguer's slip.
    if (surelyMarc8 && asMarc8 <= (claimsMarc8 ? 1 : 0)) {
      return Optional.empty();
    }
    Guess guess = likeliest(sample, language);
    if (asMarc8 == 0 && Marc8Likelihood.isTelling(sample)) {
      return Optional.empty();
    }
    boolean credible = asMarc8 <= 2 || 3 * asMarc8 <= guess.weighed();
    if (!credible || asMarc8 != guess.oddities()) {
      return credible && asMarc8 < guess.oddities() ? Optional.empty() : Optional.of(guess);
    }
    String decoded = Normalizer.normalize(Marc8Decoder.decode(sample), Normalizer.Form.NFC);
    boolean marc8Fits = CodePageDetector.foreignLetters(decoded, language) == 0;
    boolean likelyMarc8 = (claimsMarc8 || samples >= ENOUGH_SAMPLES) && 3 * oddAsMarc8 <= samples;
    boolean marc8 = marc8Fits == (guess.foreign() == 0) ? likelyMarc8 : marc8Fits;
    return marc8 ? Optional.empty() : Optional.of(guess);
  }

  /** All that it has noted so far, by name. */
  Map<String, Long> counts() {
    Map<String, Long> counts = new HashMap<>(oddities);
    counts.put(SAMPLES, samples);
    counts.put(MARC_8, oddAsMarc8);
    return Map.copyOf(counts);
  }

  /** Takes the {@link #counts} of another in the place of its own. */
  void resume(Map<String, Long> counts) {
    samples = counts.getOrDefault(SAMPLES, 0L);
    oddAsMarc8 = counts.getOrDefault(MARC_8, 0L);
    oddities.clear();
    oddities.putAll(counts);
  }

  boolean hasEnoughSamples() {
    return samples >= ENOUGH_SAMPLES;
  }

  private int count(String sample) {
    int asMarc8 = Marc8Likelihood.oddities(sample);
    samples++;
    oddAsMarc8 += asMarc8 > 0 ? 1 : 0;
    return asMarc8;
  }

  private Guess likeliest(String sample, String language) {
    List<Guess> guesses = CodePageDetector.rank(sample.getBytes(ISO_8859_1), language);
    guesses.forEach(
        guess -> oddities.merge(guess.charset().name(), (long) guess.oddities(), Long::sum));
    return guesses.stream()
        .min(
            Comparator.comparingInt(Guess::oddities)
                .thenComparingInt(Guess::foreign)
                .thenComparingLong(guess -> oddities.getOrDefault(guess.charset().name(), 0L)))
        .orElseThrow();
  }
}
