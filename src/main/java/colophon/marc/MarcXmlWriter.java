package colophon.marc;

/**
 * Writes a record as a MARCXML element, which OAI-PMH can put inside its own response. marc4j's
 * writer is not used, because its records move the 001 to the front and keep only the last of
 * several.
 */
public final class MarcXmlWriter {
  public static final String NAMESPACE = "http://www.loc.gov/MARC21/slim";
  public static final String SCHEMA = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd";

  private MarcXmlWriter() {}

  /**
   * A {@code record} element that declares its namespace and its schema, and is valid by that
   * schema.
   */
  public static String element(MarcRecord record) {
    return element(
        SlimSchemaRepair.of(record),
        " xmlns=\""
            + NAMESPACE
            + "\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:schemaLocation=\""
            + NAMESPACE
            + " "
            + SCHEMA
            + "\"");
  }

  /** A {@code record} element for a {@code collection} that has declared the namespace. */
  public static String member(MarcRecord record) {
    return element(record, "");
  }

  private static String element(MarcRecord record, String attributes) {
    StringBuilder xml = new StringBuilder(4096).append("<record").append(attributes).append(">\n");
    xml.append("  <leader>").append(escape(record.leader())).append("</leader>\n");
    for (ControlField field : record.controlFields()) {
      xml.append("  <controlfield tag=\"").append(escape(field.tag())).append("\">");
      xml.append(escape(field.value())).append("</controlfield>\n");
    }
    for (DataField field : record.dataFields()) {
      xml.append("  <datafield tag=\"").append(escape(field.tag()));
      xml.append("\" ind1=\"").append(escape(field.indicator1()));
      xml.append("\" ind2=\"").append(escape(field.indicator2())).append("\">\n");
      for (Subfield subfield : field.subfields()) {
        xml.append("    <subfield code=\"").append(escape(subfield.code())).append("\">");
        xml.append(escape(subfield.value())).append("</subfield>\n");
      }
      xml.append("  </datafield>\n");
    }
    return xml.append("</record>\n").toString();
  }

  private static String escape(char c) {
    return escape(String.valueOf(c));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
