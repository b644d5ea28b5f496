package colophon.review;

import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.Observation;
import colophon.cluster.key.TextFolding;
import colophon.model.Lrm;
import colophon.store.Comparison.Ground;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Finds, among one person's works, those that may be one although no key links them. */
final class DuplicateWorkFinder {
  private static final int MOST_WORKS = 2000;

  /** A word or a title that more works than this have says nothing of any two. */
  private static final int LARGEST_BLOCK = 16;

  /** A word in more titles than this is the name of a hero or a series. */
  private static final int MOST_HOLDERS = 4;

  private static final int MOST_PAIRS_OF_A_WORK = 2;
  private static final int FEWEST_TELLING_PAGES = 80;
  private static final int SEVERAL = 3;

  private record Candidate(WorkSummary one, WorkSummary other, List<Ground> reasons) {}

  private final GroupReader reader;
  private final List<WorkSummary> works;
  private final Set<String> creatorsNames;
  private final Map<String, List<String>> wordsOfTitle = new HashMap<>();
  private final Map<String, Set<Integer>> blocks = new HashMap<>();
  private final Map<String, Set<Node>> holdersOfWord = new HashMap<>();
  private final String usualLanguage;

  private DuplicateWorkFinder(GroupReader reader, Node creator, List<Node> created) {
    this.reader = reader;
    creatorsNames = new HashSet<>(TitleWords.mainWords(TextFolding.name(reader.label(creator))));
    works =
        created.stream()
            .sorted(Comparator.comparing(Node::getURI))
            .map(work -> WorkSummary.of(reader, work))
            .filter(work -> !work.editions().isEmpty())
            .toList();
    usualLanguage =
        works.stream()
            .flatMap(work -> work.editions().stream())
            .filter(edition -> !Observation.TRANSLATION.isIn(edition))
            .collect(
                Collectors.groupingBy(
                    Observation.LANGUAGE::in, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("");
  }

  static List<ReviewCase.Pair> among(GroupReader reader, Node creator) {
    List<Node> created = reader.objects(creator, Lrm.createdWork, MOST_WORKS);
    return created.size() < 2
        ? List.of()
        : new DuplicateWorkFinder(reader, creator, created).find();
  }

  private List<ReviewCase.Pair> find() {
    IntStream.range(0, works.size()).forEach(this::index);
    Set<List<Integer>> proposed = new LinkedHashSet<>();
    for (Set<Integer> block : blocks.values()) {
      if (block.size() <= LARGEST_BLOCK) {
        block.forEach(
            i -> block.stream().filter(j -> i < j).forEach(j -> proposed.add(List.of(i, j))));
      }
    }
    // Each work is offered only its likeliest matches, so that ten strays do not make 45 pairs.
    Map<Node, Integer> offers = new HashMap<>();
    return proposed.stream()
        .map(pair -> weigh(works.get(pair.getFirst()), works.get(pair.getLast())))
        .filter(candidate -> ReviewCase.sum(candidate.reasons()) >= ReviewReason.ENOUGH)
        .sorted(
            Comparator.comparingInt((Candidate it) -> -ReviewCase.sum(it.reasons()))
                .thenComparingInt(it -> -it.other().editions().size())
                .thenComparing(it -> ReviewCase.keyOf(it.one().work(), it.other().work())))
        .filter(
            it ->
                offers.merge(it.one().work(), 1, Integer::sum)
                    <= (it.other().editions().size() > 1 ? MOST_PAIRS_OF_A_WORK : 1))
        .map(it -> reader.pair(it.one().work(), it.other().work(), it.reasons()))
        .toList();
  }

  private void index(int position) {
    WorkSummary work = works.get(position);
    List<String> keys = new ArrayList<>(work.isbns());
    work.seen(Observation.CONTENTS).forEach(piece -> keys.add("contents " + piece));
    for (String title : work.titles()) {
      keys.add("title " + title);
      for (String word : words(title)) {
        keys.add(Cognates.stem(word));
        keys.add("word " + word);
        holdersOfWord.computeIfAbsent(word, unused -> new HashSet<>()).add(work.work());
      }
    }
    keys.forEach(key -> blocks.computeIfAbsent(key, unused -> new HashSet<>()).add(position));
  }

  private Candidate weigh(WorkSummary first, WorkSummary second) {
    boolean inOrder = first.editions().size() <= second.editions().size();
    WorkSummary one = inOrder ? first : second;
    WorkSummary other = inOrder ? second : first;
    if (GroupReader.wasTakenOutOf(one.members(), other.members())
        || GroupReader.wasTakenOutOf(other.members(), one.members())
        || isOmnibus(one) != isOmnibus(other)
        || areOtherParts(one.work(), other.work())
        || areRelated(one.work(), other.work())) {
      return new Candidate(one, other, List.of());
    }
    List<Ground> reasons =
        new ArrayList<>(
            one.titles().stream()
                .flatMap(title -> other.titles().stream().map(theirs -> likeness(title, theirs)))
                .max(Comparator.comparingInt(ReviewCase::sum))
                .orElse(List.of()));
    boolean named = isNamedAfter(one, other) || isNamedAfter(other, one);
    if (named && ReviewCase.sum(reasons) < ReviewReason.ENOUGH) {
      reasons.clear();
      reasons.add(ReviewReason.NAMED_COLLECTION.ground());
    }
    boolean translated =
        one.lacksOriginalTitle(usualLanguage) || other.lacksOriginalTitle(usualLanguage);
    ReviewReason.NO_ORIGINAL_TITLE.addIf(translated && !reasons.isEmpty(), reasons);
    ReviewReason.SHARED_ISBN.addIf(!Collections.disjoint(one.isbns(), other.isbns()), reasons);
    weighContents(one, other, reasons);
    weighLength(one.pages(), other.pages(), reasons);
    ReviewReason.ONE_IS_COLLECTION.addIf(
        !named && one.isCollection() != other.isCollection(), reasons);
    ReviewReason.UNEQUAL_SUBTITLES.addIf(
        one.differsIn(Observation.SUBTITLE, other) || one.differsIn(Observation.PART, other),
        reasons);
    ReviewReason.OTHER_FORM.addIf(
        one.isPlay() != other.isPlay()
            || Collections.disjoint(one.contentTypes(), other.contentTypes()),
        reasons);
    ReviewReason.BOTH_ESTABLISHED.addIf(
        one.seen(Observation.LANGUAGE).stream()
            .anyMatch(it -> Math.min(one.editionsIn(it), other.editionsIn(it)) >= SEVERAL),
        reasons);
    return new Candidate(one, other, reasons);
  }

  private boolean isNamedAfter(WorkSummary collection, WorkSummary work) {
    String title = TextFolding.title(reader.label(work.work()));
    return collection.isCollection()
        && !work.isCollection()
        && !isOmnibus(collection)
        && TextFolding.title(reader.label(collection.work())).startsWith(title + " ");
  }

  /** ISBD puts a semicolon between the titles of several works. */
  private boolean isOmnibus(WorkSummary work) {
    return work.isCollection() && reader.label(work.work()).contains(" ; ");
  }

  private boolean areOtherParts(Node one, Node other) {
    List<String> numbers = TitleWords.numbers(TextFolding.title(reader.label(one)));
    List<String> theirs = TitleWords.numbers(TextFolding.title(reader.label(other)));
    return !numbers.isEmpty() && !theirs.isEmpty() && !numbers.equals(theirs);
  }

  /** A record says that one is a part, a sequel or an adaptation of the other. */
  private boolean areRelated(Node one, Node other) {
    return Stream.of(Lrm.hasPartWork, Lrm.precedesWork, Lrm.isATransformationOf, Lrm.hasAsSubject)
        .anyMatch(
            link ->
                reader.snapshot().graph().contains(one, link, other)
                    || reader.snapshot().graph().contains(other, link, one));
  }

  private List<Ground> likeness(String title, String theirs) {
    if (title.equals(theirs)) {
      return List.of(ReviewReason.EQUAL_TITLES.ground());
    }
    List<String> words = words(title);
    List<String> others = words(theirs);
    List<String> shared = Cognates.shared(words, others);
    if (shared.isEmpty() || !TitleWords.numbers(title).equals(TitleWords.numbers(theirs))) {
      return List.of();
    }
    List<Ground> reasons = new ArrayList<>();
    String longer = title.length() > theirs.length() ? title : theirs;
    String shorter = title.length() > theirs.length() ? theirs : title;
    if (longer.startsWith(shorter + " ") || longer.endsWith(" " + shorter)) {
      reasons.add(ReviewReason.TITLE_BEGINS_OTHER.ground());
    } else if (2 * shared.size() > Math.max(words.size(), others.size())
        && (shared.size() == Math.max(words.size(), others.size())
            || shared.stream().anyMatch(word -> holders(word, others) <= MOST_HOLDERS))) {
      reasons.add(ReviewReason.AKIN_TITLES.ground());
    } else if (shared.stream().anyMatch(word -> holders(word, others) <= 2)) {
      reasons.add(ReviewReason.TELLING_WORD.ground());
    }
    ReviewReason.ADDED_WORK.addIf(isSequel(title) != isSequel(theirs), reasons);
    return ReviewCase.sum(reasons) > 0 ? reasons : List.of();
  }

  /** How many of the works have the word, or one of the others that is akin to it. */
  private long holders(String word, List<String> others) {
    return Stream.concat(Stream.of(word), Cognates.shared(others, List.of(word)).stream())
        .flatMap(it -> holdersOfWord.getOrDefault(it, Set.of()).stream())
        .distinct()
        .count();
  }

  private static boolean isSequel(String title) {
    return TitleWords.mainWords(title).stream().anyMatch(TitleWords.SEQUEL::has);
  }

  private static void weighContents(WorkSummary one, WorkSummary other, List<Ground> reasons) {
    Set<String> pieces = one.seen(Observation.CONTENTS);
    Set<String> theirs = other.seen(Observation.CONTENTS);
    long shared = pieces.stream().filter(theirs::contains).count();
    int fewer = Math.min(pieces.size(), theirs.size());
    ReviewReason.EQUAL_CONTENTS.addIf(shared >= SEVERAL && 4 * shared >= 3L * fewer, reasons);
    ReviewReason.UNEQUAL_CONTENTS.addIf(fewer > 0 && shared == 0, reasons);
  }

  private static void weighLength(int pages, int theirs, List<Ground> reasons) {
    int fewer = Math.min(pages, theirs);
    int more = Math.max(pages, theirs);
    ReviewReason.EQUAL_LENGTH.addIf(
        fewer >= FEWEST_TELLING_PAGES && 4 * fewer >= 3 * more, reasons);
    ReviewReason.UNEQUAL_LENGTH.addIf(fewer > 0 && more > 2 * fewer, reasons);
  }

  private List<String> words(String title) {
    return wordsOfTitle.computeIfAbsent(title, unused -> Cognates.words(title, creatorsNames));
  }
}
