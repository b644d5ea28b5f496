package colophon.marc.authority;

import colophon.model.Col;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** The indexes to which $w/1 can restrict a tracing. */
enum HeadingIndex {
  NAMES("nameIndex", "adeg"),
  SUBJECTS("subjectIndex", "bdfg"),
  SERIES("seriesIndex", "cefg");

  private final String localName;
  private final String codes;

  HeadingIndex(String localName, String codes) {
    this.localName = localName;
    this.codes = codes;
  }

  /** Those that the code names; none if it is no restriction. */
  static List<HeadingIndex> of(char code) {
    return Stream.of(values()).filter(index -> index.codes.indexOf(code) >= 0).toList();
  }

  Node term() {
    return Col.term(localName);
  }
}
