package colophon.store.tdb;

import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates and times in the 56 bits of an {@link InlineValues inline value}. From the top: the zone in
 * quarters of an hour (7 bits), year (13), month (4), day (5), hour (5), minute (6) and
 * milliseconds (16).
 */
final class InlineDates {
  private static final Pattern FORM =
      Pattern.compile(
          "([0-7]\\d{3})-(0[1-9]|1[0-2])-(\\d\\d)"
              + "(?:T([01]\\d|2[0-3]|24(?=:00:00(?!\\.))):([0-5]\\d):([0-5]\\d)(?:\\.(\\d{1,3}))?)?"
              + "(Z|[+-](?:(?:0\\d|1[0-3]):(?:00|15|30|45)|14:00))?");

  private static final int UTC = 0x7F;
  private static final int NO_ZONE = 0x7E;

  private InlineDates() {}

  static OptionalLong pack(String form, boolean needsZone) {
    Matcher parts = FORM.matcher(form);
    if (!parts.matches()
        || (needsZone && parts.group(8) == null)
        || !YearMonth.of(number(parts, 1), number(parts, 2)).isValidDay(number(parts, 3))) {
      return OptionalLong.empty();
    }
    String fraction = Objects.requireNonNullElse(parts.group(7), "") + "000";
    long value = zone(parts.group(8));
    value = value << 13 | number(parts, 1);
    value = value << 4 | number(parts, 2);
    value = value << 5 | number(parts, 3);
    value = value << 5 | number(parts, 4);
    value = value << 6 | number(parts, 5);
    return OptionalLong.of(
        value << 16 | (number(parts, 6) * 1000L + Integer.parseInt(fraction.substring(0, 3))));
  }

  static String formOf(long id, boolean withTime) {
    StringBuilder form = new StringBuilder(32);
    digits(form, id >>> 36 & 0x1FFF, 4).append('-');
    digits(form, id >>> 32 & 0xF, 2).append('-');
    digits(form, id >>> 27 & 0x1F, 2);
    if (withTime) {
      long milliseconds = id & 0xFFFF;
      digits(form.append('T'), id >>> 22 & 0x1F, 2).append(':');
      digits(form, id >>> 16 & 0x3F, 2).append(':');
      digits(form, milliseconds / 1000, 2);
      if (milliseconds % 1000 != 0) {
        digits(form.append('.'), milliseconds % 1000, 3);
        while (form.charAt(form.length() - 1) == '0') {
          form.setLength(form.length() - 1);
        }
      }
    }
    int zone = (int) (id >>> 49 & 0x7F);
    if (zone == UTC) {
      form.append('Z');
    } else if (zone != NO_ZONE) {
      boolean isWest = zone >= 0x40;
      long minutes = 15L * (isWest ? 0x80 - zone : zone);
      digits(form.append(isWest ? '-' : '+'), minutes / 60, 2).append(':');
      digits(form, minutes % 60, 2);
    }
    return form.toString();
  }

  private static int zone(@Nullable String form) {
    if (form == null || form.equals("Z")) {
      return form == null ? NO_ZONE : UTC;
    }
    return (ZoneOffset.of(form).getTotalSeconds() / (15 * 60)) & 0x7F;
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  private static StringBuilder digits(StringBuilder form, long value, int width) {
    String text = Long.toString(value);
    return form.repeat('0', Math.max(0, width - text.length())).append(text);
  }
}
