package colophon.cluster.key;

import colophon.model.Bundled;
import colophon.model.TextMemo;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The one IRI that an outside authority gives an entity, whichever way a record cites it. */
public final class EntityIris {
  private record Authority(Pattern cited, String iri) {}

  private static final List<Authority> AUTHORITIES =
      Bundled.rows("cluster/entity-iris.tsv").stream()
          .map(
              row ->
                  new Authority(Pattern.compile(row.get(0), Pattern.CASE_INSENSITIVE), row.get(1)))
          .toList();
  private static final Pattern WRAPPING =
      Pattern.compile("^(?:\\(uri\\))?(?:https?://(?:www\\.)?)?|[/.,;]+$");
  private static final Pattern OF_LC =
      Pattern.compile(
          "(?i)(\\((?:dlc|lccn)\\)|lccn\\.loc\\.gov/|id\\.loc\\.gov/(?:authorities|rwo)/\\w+/)([a-z]{0,3}\\d{2,4}-\\d{1,6})");
  private static final Pattern HYPHENATED = Pattern.compile("([a-z]{0,3}\\d+)-(\\d{1,6})");
  private static final int SERIAL_DIGITS = 6;
  private static final TextMemo<Optional<String>> IRIS = new TextMemo<>(EntityIris::find);

  private EntityIris() {}

  /**
   * The IRI for a number such as {@code (DLC)n79-32879} or a page's address, if its system is
   * known.
   */
  public static Optional<String> of(String cited) {
    return IRIS.of(cited);
  }

  private static Optional<String> find(String cited) {
    String text = WRAPPING.matcher(StringUtils.deleteWhitespace(cited)).replaceAll("");
    Matcher ofLc = OF_LC.matcher(text);
    String normal = ofLc.matches() ? ofLc.group(1) + lccn(ofLc.group(2)) : text;
    for (Authority authority : AUTHORITIES) {
      Matcher number = authority.cited().matcher(normal);
      if (number.matches()) {
        return Optional.of(authority.iri().replace("$1", number.group(1)));
      }
    }
    return Optional.empty();
  }

  /** A Library of Congress control number by LC's rule: "n 79-32879 //r85" is "n79032879". */
  public static String lccn(String written) {
    String number =
        StringUtils.substringBefore(StringUtils.deleteWhitespace(written), '/')
            .toLowerCase(Locale.ROOT);
    Matcher parts = HYPHENATED.matcher(number);
    return parts.matches()
        ? parts.group(1) + StringUtils.leftPad(parts.group(2), SERIAL_DIGITS, '0')
        : number;
  }
}
