package colophon.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.read.Iso2709Piece;
import colophon.marc.read.ReadRecord;
import colophon.marc.read.ReadingState;
import colophon.marc.write.MarcFormat;
import colophon.text.Encoding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputPiecesTest {
  @ParameterizedTest
  @ValueSource(ints = {7, 211, 1000, 100_000})
  void piecesOfAnySizeGiveTheRecordsAndPlacesOfTheWholeFile(int size) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(latin2(Exports.books(12)));
    file.write("\r\nno record\u001d\u001d".getBytes(ISO_8859_1));
    // Alone, this would be MARC-8 for "Přez". Only the records before it tell otherwise.
    file.write(latin2(List.of(Exports.book("last", "und", "Pérez"))));
    byte[] bytes = file.toByteArray();

    List<ReadRecord> read = new ArrayList<>();
    ReadingState state = ReadingState.START;
    for (int from = 0; from < bytes.length; from += size) {
      Iso2709Piece piece = new Iso2709Piece(from, from + size);
      InputStream in = new ByteArrayInputStream(bytes, (int) piece.firstByte(), bytes.length);
      state = piece.read(in, "export", Dialect.MARC21, Encoding.DETECTED, state, read::add);
    }

    assertThat(read).hasSize(14).isEqualTo(Exports.read(bytes));
    assertThat(read.getLast().record().orElseThrow().content()).contains("Pérez");
  }

  @Test
  void onlyBareIso2709IsDivided() throws IOException {
    byte[] bare = Exports.write(MarcFormat.ISO_2709, Exports.books(3));
    assertThat(isDivisible(bare)).isTrue();
    assertThat(isDivisible(Exports.gzip(bare))).isFalse();
    assertThat(isDivisible(new String(bare, ISO_8859_1).getBytes(StandardCharsets.UTF_16)))
        .isFalse();
    assertThat(isDivisible(Exports.aleph(Exports.books(3)).getBytes(ISO_8859_1))).isFalse();
  }

  private static boolean isDivisible(byte[] bytes) throws IOException {
    return InputPieces.isDivisible(new ByteArrayInputStream(bytes), Exports.OPTIONS);
  }

  private static byte[] latin2(List<MarcRecord> records) {
    return Exports.legacy(
        records, ' ', text -> new String(text.getBytes(Charset.forName("ISO-8859-2")), ISO_8859_1));
  }
}
