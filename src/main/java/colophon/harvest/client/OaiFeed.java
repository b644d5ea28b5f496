package colophon.harvest.client;

import colophon.marc.read.OaiResponse;
import colophon.model.Ids;
import colophon.model.UsageException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What is harvested: one format of one set of one repository.
 *
 * @param set empty for the whole repository
 * @param bySecond whether the repository takes a time of day in {@code from}
 * @param reportsDeletions false if it says that it forgets deleted records at once
 */
public record OaiFeed(
    String url, String prefix, String set, boolean bySecond, boolean reportsDeletions) {
  private static final List<String> USUAL_PREFIXES = List.of("marcxml", "marc21");
  private static final Pattern MARC = Pattern.compile("(?i)(?!oai_marc).*(marc|info:lc/xmlns).*");

  /**
   * Asks the repository what it offers. One that cannot say is taken to offer the least.
   *
   * @param prefix empty to choose the repository's format for MARCXML
   */
  public static OaiFeed discover(OaiConnection repository, String prefix, String set)
      throws OaiFailure {
    Optional<OaiResponse> identity = askIfAble(repository, "Identify");
    return new OaiFeed(
        repository.url(),
        prefix.isEmpty() ? marcPrefix(repository) : prefix,
        set,
        identity.filter(answer -> answer.value("granularity").contains("hh")).isPresent(),
        identity.filter(answer -> answer.value("deletedRecord").equals("no")).isEmpty());
  }

  /** Tells this feed's position from those of the source's other feeds. */
  String key() {
    return Ids.of(url, prefix, set);
  }

  /** A datestamp, cut to the day for a repository that takes no more. */
  String lowerBound(String datestamp) {
    return bySecond ? datestamp : StringUtils.substringBefore(datestamp, "T");
  }

  private static String marcPrefix(OaiConnection repository) throws OaiFailure {
    Optional<OaiResponse> formats = askIfAble(repository, "ListMetadataFormats");
    List<String> prefixes =
        formats.map(answer -> answer.all("metadataPrefix")).orElse(USUAL_PREFIXES);
    List<String> namespaces =
        formats.map(answer -> answer.all("metadataNamespace")).orElse(List.of());
    Stream<String> others =
        IntStream.range(0, prefixes.size())
            .filter(
                i ->
                    MARC.matcher(
                            prefixes.get(i)
                                + " "
                                + (i < namespaces.size() ? namespaces.get(i) : ""))
                        .matches())
            .mapToObj(prefixes::get);
    return Stream.concat(USUAL_PREFIXES.stream().filter(prefixes::contains), others)
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "%s names no MARCXML format among %s; if one of them is, give it with --prefix"
                        .formatted(repository.url(), String.join(", ", prefixes))));
  }

  private static Optional<OaiResponse> askIfAble(OaiConnection repository, String verb)
      throws OaiFailure {
    try {
      return Optional.of(repository.ask(verb));
    } catch (OaiFailure e) {
      if (e.isRefusal()) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
