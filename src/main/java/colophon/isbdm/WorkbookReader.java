package colophon.isbdm;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads an xlsx file, and gives back as text what the spreadsheet made a number or a date. */
final class WorkbookReader {
  /** A workbook is held in memory, and a small file can unpack to gigabytes. */
  private static final long UNPACKED_LIMIT = 256L << 20;

  private static final int COLUMNS = 64;
  private static final MathContext DIGITS_SHOWN = new MathContext(15);
  private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]{3,}]");
  private static final Pattern ZERO_PADDING = Pattern.compile("0{2,}");

  /** How Excel writes a control character, such as the carriage return of pasted text. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private long characters;

  private WorkbookReader() {}

  /** The rows of each visible sheet, by its name. */
  static Map<String, List<TableRow>> sheets(byte[] file) throws IOException {
    // The library fails if it is asked for formats and the workbook has no styles.
    boolean styled = checkedParts(file).stream().anyMatch(part -> part.endsWith("styles.xml"));
    WorkbookReader reader = new WorkbookReader();
    Map<String, List<TableRow>> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(styled, true))) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            sheets.put(sheet.getName(), rows.map(reader::row).toList());
          }
        }
      }
    } catch (RuntimeException e) {
      throw new IOException(Objects.requireNonNullElse(e.getMessage(), "it is damaged"), e);
    }
    return sheets;
  }

  /** The names of the parts. The library checks neither their size nor their checksums. */
  private static List<String> checkedParts(byte[] file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      long left = UNPACKED_LIMIT;
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      for (ZipArchiveEntry entry : entries) {
        CRC32 checksum = new CRC32();
        try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
          left -= IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, left);
        }
        if (left == 0) {
          throw new IOException(tooLarge());
        }
        if (checksum.getValue() != entry.getCrc()) {
          throw new IOException("its part " + entry.getName() + " is damaged");
        }
      }
      return entries.stream().map(ZipArchiveEntry::getName).toList();
    }
  }

  private static String tooLarge() {
    return "it unpacks to more than " + (UNPACKED_LIMIT >> 20) + " MB";
  }

  private TableRow row(org.dhatim.fastexcel.reader.Row row) {
    List<String> cells = row.stream().limit(COLUMNS).map(WorkbookReader::text).toList();
    // Cells share their strings, so the text can be far longer than the file.
    characters += cells.stream().mapToInt(cell -> cell.length() + 1).sum();
    if (characters > UNPACKED_LIMIT) {
      throw new IllegalArgumentException(tooLarge());
    }
    return new TableRow(row.getRowNum(), cells, false);
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue() == null
          ? Objects.requireNonNullElse(cell.getRawValue(), "")
          : unescape(cell.getText());
    }
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    String fields = FORMAT_LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    if (fields.contains("y") || fields.contains("d") || fields.contains(":")) {
      return dateOrTime(cell.asDate(), number, fields);
    }
    double value = number.doubleValue();
    String digits =
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(DIGITS_SHOWN).stripTrailingZeros().toPlainString()
            : "#NUM!";
    int padding = ZERO_PADDING.matcher(format).matches() ? format.length() - digits.length() : 0;
    return "0".repeat(Math.max(0, padding)) + digits;
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  /** In ISO 8601, and no more exact than the cell shows it: "August 2023" has no day. */
  private static String dateOrTime(LocalDateTime moment, BigDecimal days, String fields) {
    LocalDate date = moment.toLocalDate();
    if (fields.contains("d")) {
      return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? date.toString()
          : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }
    if (fields.contains("y")) {
      return fields.contains("m") ? YearMonth.from(date).toString() : "" + date.getYear();
    }
    long seconds = Math.round(days.doubleValue() * 86_400);
    String clock = String.format(Locale.ROOT, "%d:%02d", seconds / 3600, seconds / 60 % 60);
    return fields.contains("s") ? clock + String.format(Locale.ROOT, ":%02d", seconds % 60) : clock;
  }
}
