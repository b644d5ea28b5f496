package colophon.web.citation;

import colophon.cluster.key.TextFolding;
import colophon.model.Bundled;
import colophon.web.citation.EditionCitation.Medium;
import colophon.web.citation.EditionCitation.Part;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Writes a citation as RIS, as BibTeX, or as an OpenURL context object. */
public final class CitationWriter {
  private static final List<List<String>> FIELDS = Bundled.rows("web/citation-fields.tsv");
  private static final int RIS = 1;
  private static final int BIBTEX = 2;
  private static final int OPENURL = 3;
  private static final Pattern BREAKS = Pattern.compile("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+");
  private static final Pattern AND = Pattern.compile("(?i) and ");

  private CitationWriter() {}

  public static String ris(EditionCitation citation) {
    String type =
        switch (citation.medium()) {
          case BOOK -> "BOOK";
          case ARTICLE -> "JOUR";
          case CHAPTER -> "CHAP";
          case SERIAL -> "JFULL";
          case SOUND -> "SOUND";
          case VIDEO -> "VIDEO";
          case MAP -> "MAP";
          case SCORE -> "MUSIC";
        };
    StringBuilder text = new StringBuilder("TY  - " + type + "\r\n");
    for (List<String> field : FIELDS) {
      for (String value : values(citation, field)) {
        text.append(field.get(RIS)).append("  - ").append(value).append("\r\n");
      }
    }
    return text + "ER  - \r\n";
  }

  public static String bibtex(EditionCitation citation) {
    String type =
        switch (citation.medium()) {
          case BOOK -> "book";
          case ARTICLE -> "article";
          case CHAPTER -> "incollection";
          default -> "misc";
        };
    StringBuilder text = new StringBuilder("@" + type + "{" + key(citation));
    for (List<String> field : FIELDS) {
      Part part = Part.valueOf(field.getFirst());
      String value =
          values(citation, field).stream()
              .map(each -> inTex(citation, part, each))
              .collect(Collectors.joining(" and "));
      if (!value.isEmpty()) {
        text.append(",\n  ").append(field.get(BIBTEX)).append(" = {").append(value).append('}');
      }
    }
    return text + "\n}\n";
  }

  /**
   * What has no key/value format of its own takes Dublin Core's, with Zotero's name of its type.
   */
  public static String contextObject(EditionCitation citation) {
    String format =
        switch (citation.medium()) {
          case BOOK, SCORE, SERIAL -> "book&rft.genre=book";
          case CHAPTER -> "book&rft.genre=bookitem";
          case ARTICLE -> "journal&rft.genre=article";
          case SOUND -> "dc&rft.type=audioRecording";
          case VIDEO -> "dc&rft.type=videoRecording";
          case MAP -> "dc&rft.type=map";
        };
    boolean part = citation.medium() == Medium.ARTICLE || citation.medium() == Medium.CHAPTER;
    StringBuilder text =
        new StringBuilder(
            "ctx_ver=Z39.88-2004&rft_val_fmt=info%3Aofi%2Ffmt%3Akev%3Amtx%3A" + format);
    for (List<String> field : FIELDS) {
      for (String value : values(citation, field)) {
        String name = field.get(OPENURL);
        if (name.equals("rft.title") && !format.startsWith("dc")) {
          name = part ? "rft.atitle" : "rft.btitle";
        } else if (name.equals("rft.au") && citation.isBody(value)) {
          name = "rft.aucorp";
        }
        append(text, name, value);
      }
    }
    return text.toString();
  }

  private static void append(StringBuilder text, String name, String value) {
    text.append('&')
        .append(name)
        .append('=')
        .append(URLEncoder.encode(value, StandardCharsets.UTF_8));
  }

  /** A line break in a value would begin a field of its own. */
  private static List<String> values(EditionCitation citation, List<String> field) {
    return citation.all(Part.valueOf(field.getFirst())).stream()
        .map(value -> BREAKS.matcher(value).replaceAll(" ").strip())
        .filter(value -> !value.isEmpty())
        .toList();
  }

  /** Such as {@code austen1816emma}. */
  private static String key(EditionCitation citation) {
    String key =
        Stream.of(Part.AUTHOR, Part.YEAR, Part.TITLE)
            .flatMap(part -> citation.all(part).stream().limit(1))
            .map(
                text ->
                    StringUtils.substringBefore(TextFolding.name(text), ' ')
                        .replaceAll("[^a-z0-9]", ""))
            .collect(Collectors.joining());
    return key.isEmpty() ? "edition" : key;
  }

  /** Braces keep a body's name in one piece. BibTeX counts even a brace that has a backslash. */
  private static String inTex(EditionCitation citation, Part part, String value) {
    if (part == Part.URL) {
      return value.replace("\\", "%5C").replace("{", "%7B").replace("}", "%7D");
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char character = value.charAt(i);
      text.append(
          switch (character) {
            case '\\' -> "\\textbackslash{}";
            case '{' -> "\\textbraceleft{}";
            case '}' -> "\\textbraceright{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '&', '%', '$', '#', '_' -> "\\" + character;
            default -> String.valueOf(character);
          });
    }
    boolean name = part == Part.AUTHOR || part == Part.EDITOR || part == Part.TRANSLATOR;
    boolean whole =
        citation.isBody(value)
            || AND.matcher(value).find()
            || StringUtils.countMatches(value, ',') > 1;
    return name && whole ? "{" + text + "}" : text.toString();
  }
}
