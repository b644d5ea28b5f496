package colophon.linked;

import colophon.http.HttpError;
import colophon.linked.SeekableQuadIndex.Row;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a page of a description starts. It is a place in an index and not an offset, so the last
 * page costs the same as the second, and a write between two pages moves nothing.
 */
record PagePosition(String numbering, long second, long third) {
  private static final Pattern FORM = Pattern.compile("(\\w+)-([0-9a-f]{1,16})-([0-9a-f]{1,16})");

  static PagePosition at(SeekableQuadIndex index, Row row) {
    return new PagePosition(index.numbering(), row.second(), row.third());
  }

  static PagePosition parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw HttpError.badRequest("The parameter 'from' must come from a Link header.");
    }
    return new PagePosition(
        parts.group(1),
        Long.parseUnsignedLong(parts.group(2), 16),
        Long.parseUnsignedLong(parts.group(3), 16));
  }

  Row rowIn(SeekableQuadIndex index, long first) {
    if (!numbering.equals(index.numbering())) {
      throw new HttpError(409, "The store was rewritten. Start again from the first page.");
    }
    return new Row(first, second, third);
  }

  String text() {
    return numbering + "-" + Long.toHexString(second) + "-" + Long.toHexString(third);
  }
}
