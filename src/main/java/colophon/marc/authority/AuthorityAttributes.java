package colophon.marc.authority;

import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.TimeSpanMentions;
import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.marc.authority.AuthorityTables.Attribute;
import colophon.model.Description;
import colophon.model.Ref;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The notes and attributes that {@code fields.tsv} lists. */
record AuthorityAttributes(AuthorityContext authority) {
  private static final Pattern NEGATIVE_YEAR = Pattern.compile("-(\\d{4}).*");
  private static final Pattern CENTURY = Pattern.compile("\\d\\d");

  /** In the extended date format 19 is the 1900s, and year 0 is 1 B.C. */
  static String plainDate(String coded) {
    String date = coded.strip();
    Matcher negative = NEGATIVE_YEAR.matcher(date);
    if (negative.matches()) {
      return (Integer.parseInt(negative.group(1)) + 1) + " B.C.";
    }
    return CENTURY.matcher(date).matches() ? date + "uu" : date;
  }

  void addTo(AuthorityTopic subject) {
    for (DataField field : authority.record().dataFields()) {
      for (Attribute attribute : AuthorityTables.attributes(field.tag())) {
        List<String> values = field.values(attribute.subfields());
        values.removeIf(String::isBlank);
        if (!values.isEmpty() && subject.is(attribute.of())) {
          add(
              attribute.of().equals("nomen") ? subject.nomen() : subject.node(),
              attribute,
              field,
              values);
        } else if (!values.isEmpty() && !isReadOtherwise(attribute, subject)) {
          authority.description().unmapped(field.tag());
        }
      }
    }
  }

  /** The language in 377 is an agent's or a work's, by two rows of which one applies. */
  private static boolean isReadOtherwise(Attribute attribute, AuthorityTopic subject) {
    return AuthorityTables.attributes(attribute.tag()).stream()
        .anyMatch(row -> row.subfields().equals(attribute.subfields()) && subject.is(row.of()));
  }

  private void add(Ref subject, Attribute attribute, DataField field, List<String> values) {
    Description.Builder description = authority.description();
    if (attribute.value().equals("text")) {
      description.add(
          subject,
          attribute.property(),
          authority.nomens().literal(text(field, attribute.subfields())));
      return;
    }
    for (String written : values) {
      String value = TextFolding.trim(written);
      switch (value.isEmpty() ? "term" : attribute.value()) {
        case "term" -> description.text(subject, attribute.property(), value);
        case "date" ->
            description.add(
                subject, attribute.property(), TimeSpanMentions.add(description, plainDate(value)));
        case "place" ->
            description.add(
                subject,
                attribute.property(),
                NameMentions.add(description, NameMentions.place(value)));
        case "body" ->
            description.add(
                subject,
                attribute.property(),
                NameMentions.add(description, NameMentions.collective(value)));
        case "name" -> authority.nomens().add(subject, attribute.property(), value);
        case "language" ->
            Languages.normalize(value)
                .ifPresent(
                    code -> description.add(subject, attribute.property(), Languages.iri(code)));
        case "link" ->
            LinkingEntryMapper.iri(written)
                .ifPresent(iri -> description.add(subject, attribute.property(), iri));
        case "class" ->
            new LinkingEntryMapper(authority)
                .addClass(subject, value, field.first('2').orElse("subject category"));
        default -> new LinkingEntryMapper(authority).addClass(subject, value, attribute.value());
      }
    }
  }

  /** HUNMARC signs a note in $c, and shows that in parentheses. */
  private static String text(DataField field, String codes) {
    StringJoiner text = new StringJoiner(field.tag().equals("371") ? ", " : " ");
    for (Subfield subfield : field.subfields()) {
      if (subfield.in(codes)) {
        String value = subfield.value().strip();
        text.add(subfield.code() == 'c' && field.tag().startsWith("6") ? "(" + value + ")" : value);
      }
    }
    return text.toString();
  }
}
