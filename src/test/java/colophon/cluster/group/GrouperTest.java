package colophon.cluster.group;

import static colophon.cluster.key.NameMentions.person;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import colophon.cluster.group.Grouper.Pair;
import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Identifier;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.VariantKeys;
import colophon.cluster.key.WorkMentions;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GrouperTest {
  private static final Mention UNDATED = person("Smith, John");
  private static final Mention ELDER = person("Smith, John, 1900-1980");
  private static final Mention YOUNGER = person("Smith, John, 1950-");

  @Test
  void anUndatedNameJoinsTheOnlyDatedOneAndDoesNotRenameIt() {
    assertThat(group(UNDATED, ELDER, person("Smith, John, 1900-")))
        .singleElement()
        .extracting(Group::id, Group::label)
        .containsExactly(id(ELDER), "Smith, John, 1900-1980");
  }

  @Test
  void aBodyIsLabelledInItsTidiestSpelling() {
    assertThat(
            group(
                NameMentions.collective("supt. of Docs."),
                NameMentions.collective("Supt. of Docs."),
                NameMentions.collective("Supt. of docs.")))
        .extracting(Group::label)
        .containsExactly("Supt. of Docs.");
  }

  @Test
  void anUndatedNameThatFitsTwoPeopleStandsAlone() {
    List<Group> groups = group(UNDATED, ELDER, YOUNGER);

    assertThat(groups)
        .extracting(Group::id)
        .containsExactlyInAnyOrder(id(UNDATED), id(ELDER), id(YOUNGER));
    assertThat(groups)
        .filteredOn(Group::ambiguous)
        .extracting(Group::id)
        .containsExactly(id(UNDATED));
  }

  @Test
  void namesakesBornInOneYearGiveUpTheIdThatWouldFitBoth() {
    assertThat(group(ELDER, person("Smith, John, 1900-1944")))
        .hasSize(2)
        .extracting(Group::id)
        .doesNotContain(id(ELDER));
  }

  @Test
  void anIdentifierOutweighsANameAndADate() {
    assertThat(group(numbered(ELDER, "1"), numbered(person("Smyth, J., 1901-"), "1"))).hasSize(1);
    assertThat(group(numbered(UNDATED, "1"), numbered(UNDATED, "2"))).hasSize(2);
  }

  @Test
  void nothingMakesAPersonABody() {
    Mention body = numbered(NameMentions.collective("Smith, John"), "1");
    Mention person = numbered(UNDATED, "1");

    assertThat(group(List.of(body, person), List.of(new Pair(id(body), id(person))), List.of()))
        .hasSize(2);
  }

  @Test
  void anAgentOfUnknownSortJoinsTheBodyOfThatName() {
    assertThat(
            group(
                NameMentions.agent("Facet Publishing"),
                NameMentions.collective("Facet Publishing")))
        .hasSize(1);
  }

  @Test
  void aTermOfAnotherVocabularyIsReportedAndOneOfNoneGoesToTheRecord() {
    Mention other = NameMentions.concept("Dogs", "mesh");
    List<Group> groups =
        group(
            established(NameMentions.concept("Dogs", "lcsh"), "1"),
            other,
            NameMentions.concept("Dogs", ""));

    assertThat(groups)
        .hasSize(2)
        .filteredOn(Group::ambiguous)
        .flatExtracting(Group::members)
        .containsExactly(other);
    assertThat(group(NameMentions.concept("Dogs", "lcsh"), other))
        .hasSize(2)
        .noneMatch(Group::ambiguous);
  }

  @Test
  void twoRecordsNeverMergeOnAName() {
    List<Group> groups = group(established(UNDATED, "1"), established(UNDATED, "2"), UNDATED);

    assertThat(groups)
        .hasSize(3)
        .filteredOn(Group::ambiguous)
        .extracting(Group::id)
        .containsExactly(id(UNDATED));
  }

  @Test
  void aVariantLinksOnlyIfOneThingHasItAndNonePrefersIt() {
    Mention pseudonym = person("Howard, P.");
    Mention one = withVariant(established(ELDER, "1"), pseudonym);

    assertThat(group(one, pseudonym)).extracting(Group::id).containsExactly(id(one));
    assertThat(group(one, withVariant(established(YOUNGER, "2"), pseudonym), pseudonym)).hasSize(3);
    assertThat(group(one, established(pseudonym, "2"), pseudonym))
        .extracting(group -> group.members().size(), Group::label)
        .contains(tuple(2, "Howard, P."));
  }

  @Test
  void aUserCanJoinNamesakesAndPartANameFromItsDates() {
    assertThat(group(List.of(ELDER, YOUNGER), List.of(new Pair(id(ELDER), id(YOUNGER))), List.of()))
        .hasSize(1);
    assertThat(group(List.of(ELDER, UNDATED), List.of(), List.of(new Pair(id(UNDATED), id(ELDER)))))
        .extracting(Group::id)
        .containsExactlyInAnyOrder(id(ELDER), id(UNDATED));
  }

  @Test
  void aSameAsNeverGivesAnExpressionTwoWorks() {
    Mention one = expressionOf("work/a");
    Mention other = expressionOf("work/b");

    assertThat(group(List.of(one, other), List.of(new Pair(id(one), id(other))), List.of()))
        .hasSize(2);
  }

  @Test
  void thousandsOfNamesakesStayApart() {
    List<Mention> namesakes =
        IntStream.range(1, 5001).mapToObj(n -> numbered(UNDATED, "" + n)).toList();

    assertThat(group(namesakes, List.of(), List.of()))
        .extracting(Group::id)
        .hasSize(5000)
        .doesNotHaveDuplicates();
  }

  @Test
  void theGroupsAreAPartitionThatDoesNotDependOnOrder() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      List<Mention> mentions = new ArrayList<>(randomMentions(random));
      List<Pair> same = randomPairs(mentions, random);
      List<Pair> different = randomPairs(mentions, random);
      List<Group> groups = group(mentions, same, different);
      List.of(mentions, same, different).forEach(list -> Collections.shuffle(list, random));

      assertThat(Set.copyOf(group(mentions, same, different)))
          .as("seed %d", seed)
          .isEqualTo(Set.copyOf(groups));
      assertThat(groups).extracting(Group::id).as("seed %d", seed).doesNotHaveDuplicates();
      assertThat(groups.stream().flatMap(group -> group.members().stream()))
          .containsExactlyInAnyOrderElementsOf(mentions);
      assertThat(groups)
          .allMatch(
              group ->
                  group.members().stream().map(NameMentions::isPerson).distinct().count() == 1);
    }
  }

  @Test
  void mentionsThatShareNoKeyDoNotAffectEachOther() {
    for (int seed = 0; seed < 100; seed++) {
      Set<Mention> mentions = randomMentions(new Random(seed));
      Set<Group> alone = new HashSet<>(group(mentions, List.of(), List.of()));
      Mention stranger = person("Stranger, Ann, 1800-");
      alone.addAll(group(stranger));
      mentions.add(stranger);

      assertThat(Set.copyOf(group(mentions, List.of(), List.of()))).isEqualTo(alone);
    }
  }

  private static Set<Mention> randomMentions(Random random) {
    Set<Mention> mentions = new HashSet<>();
    for (int i = random.nextInt(2, 16); i > 0; i--) {
      String dates =
          List.of("", "", ", 1900-", ", 1900-1980", ", 1950-", ", d. 1980").get(random.nextInt(6));
      Mention mention =
          random.nextInt(8) == 0
              ? NameMentions.collective(name(random))
              : person(name(random) + dates);
      mention = random.nextInt(4) == 0 ? numbered(mention, "" + random.nextInt(1, 4)) : mention;
      mention = random.nextInt(5) == 0 ? established(mention, "" + i) : mention;
      mentions.add(random.nextInt(4) == 0 ? withVariant(mention, person(name(random))) : mention);
    }
    return mentions;
  }

  private static List<Pair> randomPairs(List<Mention> mentions, Random random) {
    List<String> ids = mentions.stream().map(GrouperTest::id).sorted().toList();
    List<Pair> pairs = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      pairs.add(new Pair(ids.get(random.nextInt(ids.size())), ids.get(random.nextInt(ids.size()))));
    }
    return pairs;
  }

  private static String name(Random random) {
    return List.of("Smith, John", "SMITH, JOHN", "Smith, J.", "Jones, Ann").get(random.nextInt(4));
  }

  private static Mention expressionOf(String work) {
    Mention unbound =
        new ExpressionKey(null, List.of("eng"), List.of())
            .mention(new Ref(0), WorkMentions.cited("Emma"));
    return unbound.withKeys(unbound.keys().stream().map(key -> key.within(work)).toList());
  }

  private static Mention numbered(Mention mention, String number) {
    return NameMentions.identified(mention, List.of(new Identifier("viaf", number)));
  }

  private static Mention established(Mention mention, String number) {
    return NameMentions.established(mention, new SourceRecord("main", number, "marc21", ""));
  }

  private static Mention withVariant(Mention mention, Mention variant) {
    return NameMentions.withKeys(mention, VariantKeys.of(variant), MentionRank.REFERRED);
  }

  private static String id(Mention mention) {
    return mention.keys().get(0).id();
  }

  private static List<Group> group(
      Collection<Mention> mentions, List<Pair> same, List<Pair> different) {
    return Grouper.group(mentions, same, different, List.of());
  }

  private static List<Group> group(Mention... mentions) {
    return group(List.of(mentions), List.of(), List.of());
  }
}
