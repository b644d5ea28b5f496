package colophon.spark;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.marc.write.MarcFormat;
import colophon.marc.write.MarcWriter;
import colophon.model.Iris;
import colophon.model.Lrm;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;

/** A small catalogue that has each thing which no one task can settle alone. */
record AwkwardCatalogue(Path main, Path branch, Path rules) {
  static final Iris IRIS = new Iris("https://library.example/");

  private static final int BOOKS = 40;
  private static final int CHAIN = 24;

  static AwkwardCatalogue writeTo(Path folder) throws IOException {
    Path main = Files.createDirectories(folder.resolve("our exports"));
    PathUtils.copyDirectory(Path.of("data/catalogue"), main);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(main.resolve("a.mrc.gz")))) {
      out.write(latin2(firstExport()));
    }
    Files.write(main.resolve("b 12:30.mrc"), latin2(secondExport()));
    Files.writeString(main.resolve("README.md"), "Not data.");
    Files.writeString(main.resolve("c.txt"), "Neither MARC nor RDF.");
    Files.writeString(
        main.resolve("d.tsv"),
        """
        description\telement\tvalue
        bare\thas title proper\tNo carrier
        bare\thas media type\tunmediated
        bare\thas manifestation statement of title and responsibility\tNo carrier
        bare\thas place of publication\tLondon (England)
        """);
    writeRdf(main);
    Path branch = folder.resolve("branch.mrk");
    Files.copy(Path.of("data/catalogue/books.mrk"), branch);
    return new AwkwardCatalogue(main, branch, Path.of("rules/koha.tsv"));
  }

  private static List<MarcRecord> firstExport() {
    List<MarcRecord> records = new ArrayList<>();
    for (int i = 0; i < BOOKS; i++) {
      records.add(book("b" + i, authorOf(i), "Észak és Dél, első kötet " + i, ""));
    }
    for (int i = 0; i < 4; i++) {
      String title =
          i == 3 ? "The mystery of the yelow chamber" : "The mystery of the yellow chamber";
      records.add(book("slip" + i, "Leroux, Gaston", title, "250 ##$aEdition " + i + "\n"));
    }
    // Alone, this would be MARC-8 for "Přez". Only the pieces before it tell otherwise.
    records.add(MarcRecord.parse("001 last\n245 00$aPérez\n"));
    return records;
  }

  /**
   * A copy, a correction, another book under a used number, holdings that fit both, a deletion and
   * a Koha item.
   */
  private static List<MarcRecord> secondExport() {
    return List.of(
        firstExport().getFirst(),
        book("b1", authorOf(1), "Észak és Dél, első kötet 1", "500 ##$aCorrected.\n"),
        book("b2", "Gaskell, Elizabeth", "Édesanyák és lányaik", ""),
        MarcRecord.parse("LDR 00000nx  a22000005i 4500\n001 h1\n004 b2\n852 0#$bmain$hQA1\n"),
        MarcRecord.parse("LDR 00000dam a2200000 i 4500\n001 b39\n"),
        book(
            "koha",
            "Gaskell, Elizabeth",
            "Ruth",
            "952 ##$aMAIN$p3100$eA secret vendor\n999 ##$c7\n"));
  }

  private static void writeRdf(Path folder) throws IOException {
    StringBuilder sound = new StringBuilder();
    List<Node> authors = authorsIn(folder.resolve("a.mrc.gz"));
    for (int i = 1; i < CHAIN; i++) {
      sound.append("<%s> owl:sameAs <%s> .\n".formatted(authors.get(i - 1), authors.get(i)));
      sound.append("<%s> rdfs:comment \"Note %s\" .\n".formatted(authors.get(i), i));
      sound.append("<part/%s> lrmer:R18i <part/%s> .\n".formatted(i, i + 1));
    }
    sound.append("<graph/shelf> { [] rdfs:label \"Polc\"@hu ; rdf:value 007 }");
    write(folder, "notes.trig", sound.toString());
    write(folder, "x-closes-a-cycle.ttl", "<part/%s> lrmer:R18i <part/1> .".formatted(CHAIN));
    write(folder, "y-retypes-an-author.ttl", "<%s> a lrmer:E10 .".formatted(authors.getLast()));
    write(folder, "z1-first-work.ttl", "<text> lrmer:R2i <one-work> .");
    write(folder, "z2-second-work.ttl", "<text> lrmer:R2i <another-work> .");
  }

  private static List<Node> authorsIn(Path export) {
    try (Store store = Store.temporary(IRIS, Mappers.standard())) {
      store.load(
          Inputs.of(InputOptions.into("main"), export),
          LoadOptions.into("main"),
          LoadListener.SILENT);
      return store.read(
          snapshot ->
              snapshot.graph().stream(Node.ANY, RDF.Nodes.type, Lrm.Person)
                  .map(Triple::getSubject)
                  .sorted(Comparator.comparing(Node::getURI))
                  .toList());
    }
  }

  private static void write(Path folder, String name, String statements) throws IOException {
    String prefixes =
        """
        PREFIX lrmer: <http://iflastandards.info/ns/lrm/lrmer/>
        PREFIX owl: <http://www.w3.org/2002/07/owl#>
        PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
        PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
        """;
    Files.writeString(folder.resolve(name), prefixes + statements);
  }

  private static String authorOf(int book) {
    return "Szerz%s%s, Anna".formatted((char) ('a' + book % 26), "o".repeat(1 + book / 26));
  }

  private static MarcRecord book(String number, String author, String title, String more) {
    return MarcRecord.parse(
        """
        001 %s
        008 260101s2008    hu            000 1 hun d
        100 1#$a%s.
        245 10$a%s
        260 ##$aLondon :$bLazi,$c2008.
        650 #0$aIndustrialization.
        %s"""
            .formatted(number, author, title, more));
  }

  /** The lengths in the directory are then those of UTF-8, which the reader warns of. */
  private static byte[] latin2(List<MarcRecord> records) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarcWriter writer = MarcWriter.open(MarcFormat.ISO_2709, out);
    records.forEach(writer::write);
    writer.finish();
    return out.toString(StandardCharsets.UTF_8)
        .replace("m a22", "m  22")
        .getBytes(Charset.forName("ISO-8859-2"));
  }
}
