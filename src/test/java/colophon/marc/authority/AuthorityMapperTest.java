package colophon.marc.authority;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.Dialect;
import colophon.model.Problem;
import colophon.model.Units;
import colophon.store.LoadListener;
import colophon.store.LoadReport;
import colophon.store.Retirement;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;

class AuthorityMapperTest {
  @Test
  void booksFindTheirHeadingsWhicheverFileIsLoadedFirst() {
    Units authorities = sample("authorities.mrk");
    Units books = sample("books.mrk");
    try (Catalogue one = new Catalogue();
        Catalogue other = new Catalogue()) {
      assertThat(one.load(authorities).refused() + one.load(books).refused()).isZero();
      other.load(books);
      other.load(authorities);

      assertThat(one.triples()).isEqualTo(other.triples());
      String book = "[Piszkos Fred, a kapitány] ";
      assertThat(one.has(book + "lrmer:R12/skos:prefLabel 'kutya'@hu, 'Érsekújvár'@hu .")).isTrue();
      assertThat(one.has(book + "lrmer:R12/skos:broader+ [háziállat] .")).isTrue();
      assertThat(one.has(book + "lrmer:R5 [Rejtő, Jenő, 1905-1943] .")).isTrue();
      assertThat(one.has("?s ?p ?o . FILTER(CONTAINS(STR(?o), 'BELSŐ'))")).isFalse();
    }
  }

  @Test
  void aBookUnderAUseAndTermGetsItsDescriptorsInAnyOrderAndLosesThemWithTheTerm() {
    String book = "001 b | 245 00$aWards | 650 #7$aChildren's hospitals";
    String term =
        "zc 001 t | 150 ##$aChildren's hospitals | 450 ##$ws$aChildren | 450 ##$ws$aHospitals";
    String descriptor = "za 001 d | 150 ##$aHospitals";
    try (Catalogue bulk = new Catalogue()) {
      bulk.load(book, term, descriptor);
      assertThat(bulk.has("[Wards] lrmer:R12 [Children], [Hospitals] .")).isTrue();
      assertThat(bulk.problems()).extracting(Problem::rule).doesNotContain("ambiguous-heading");
      for (List<String> order :
          List.of(List.of(book, term, descriptor), List.of(descriptor, term, book))) {
        try (Catalogue live = new Catalogue()) {
          order.forEach(live::load);
          assertThat(live.triples()).isEqualTo(bulk.triples());
          assertThat(live.store().check(false, LoadListener.SILENT).examples()).isEmpty();

          live.load("za 001 t | 150 ##$aChildren's hospitals");
          assertThat(live.has("[Wards] lrmer:R12|col:subjectTerm [Hospitals] .")).isFalse();
          assertThat(live.store().check(false, LoadListener.SILENT).examples()).isEmpty();
        }
      }
    }
  }

  @Test
  void theIriOfADeletedHeadingLeadsToItsReplacement() {
    try (Catalogue catalogue = new Catalogue()) {
      catalogue.load("za 001 1 | 150 ##$aAeroplanes", "za 001 2 | 150 ##$aAirplanes");
      Node old = catalogue.select("?c", "?c skos:prefLabel 'Aeroplanes'").get(0);
      Node replacement = catalogue.select("?c", "?c skos:prefLabel 'Airplanes'").get(0);

      catalogue.load("LDR 00000xz | 001 1 | 150 ##$aAeroplanes | 682 ##$iReplaced by$aAirplanes");

      assertThat(catalogue.store().<Optional<Retirement>>read(snapshot -> snapshot.retirement(old)))
          .contains(new Retirement(replacement));
    }
  }

  @Test
  void aRecordWithoutAHeadingIsRefusedAndUnreadFieldsAreCounted() {
    try (Catalogue catalogue = new Catalogue()) {
      LoadReport report = catalogue.load("za 450 ##$aOrphan", "za 150 ##$aOwls$9x | 999 ##$ay");

      assertThat(catalogue.problems())
          .extracting(Problem::rule)
          .containsExactly("authority-without-heading");
      assertThat(report.unmapped()).containsOnlyKeys("150$9", "999");
    }
  }

  private static Units sample(String name) {
    InputOptions options = InputOptions.into("main").withDialect(Dialect.HUNMARC);
    return Inputs.of(options, Shared.path("samples/hunmarc/" + name));
  }
}
