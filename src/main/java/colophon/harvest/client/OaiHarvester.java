package colophon.harvest.client;

import colophon.marc.read.OaiResponse;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Fetches a feed's changes into the journal, page by page, from wherever the last run got to. */
public final class OaiHarvester {
  /** How often a list is begun again without getting further than before. */
  private static final int MOST_FRUITLESS_STARTS = 3;

  private static final String TOKEN = "resumptionToken";
  private static final String PREFIX = "metadataPrefix";
  private static final String LIST_RECORDS = "ListRecords";

  private final OaiConnection repository;
  private final OaiFeed feed;
  private final HarvestJournal journal;
  private final MetadataReader reader;
  private final HarvestProgress progress;
  private HarvestPosition position;

  /** Whether the list seems to have changed while it was read, so that its pages may have gaps. */
  private boolean disturbed;

  public OaiHarvester(
      OaiConnection repository,
      OaiFeed feed,
      HarvestJournal journal,
      MetadataReader reader,
      HarvestProgress progress) {
    this.repository = repository;
    this.feed = feed;
    this.journal = journal;
    this.reader = reader;
    this.progress = progress;
    this.position = journal.position(feed);
    // Their load needs all that they fetched to be pending, and ours would settle it.
    journal.forgetOthers(feed, HarvestPosition::replacing);
  }

  /** Asks for changes since this datestamp, unless a list of just those is half read. */
  public void startFrom(String datestamp) {
    if (!position.inList() || !position.from().equals(datestamp)) {
      position = HarvestPosition.at(datestamp, false);
    }
  }

  /** Asks for everything again, so that the load can remove what the repository no longer has. */
  public void replaceAll() {
    journal.forgetOthers(feed, any -> true);
    if (!position.replacing() || !journal.hasPending()) {
      position = HarvestPosition.at("", true);
    }
  }

  /** Whether a load must wait until {@link #fetch} has ended well. */
  public boolean isReplacing() {
    return position.replacing();
  }

  /** Brings the journal up to date with the repository. What it has saved outlasts a failure. */
  public void fetch() throws IOException {
    if (journal.isOutdated()) {
      progress.note(
          "the store has been restored, repaired or given other rules, so the last harvest's position no longer holds");
    }
    if (position.inList()) {
      resume();
    }
    if (!position.from().isEmpty()) {
      progress.note("asking for changes since " + feed.lowerBound(position.from()));
      if (!feed.reportsDeletions()) {
        progress.note(
            "this repository does not report deletions, so harvest with --replace now and then");
      }
    }
    list();
  }

  /** Fetches again each settled item whose record must be loaded beside a changed one. */
  public void fetchNamesakes() throws IOException {
    List<HarvestedItem> namesakes =
        journal
            .pending()
            .flatMap(item -> item.touched().stream())
            .filter(journal::isContested)
            .distinct()
            .flatMap(journal::touching)
            .filter(item -> !item.pending())
            .distinct()
            .toList();
    List<HarvestedItem> fetched = new ArrayList<>();
    for (HarvestedItem known : namesakes) {
      progress.reached("fetching records with the same number", fetched.size(), namesakes.size());
      fetched.add(itemOf(getRecord(known.identifier()), known.place(), Optional.of(known)));
    }
    if (!fetched.isEmpty()) {
      journal.save(fetched.stream(), feed, position);
    }
  }

  /**
   * A token from an earlier run may fail in any way: not every repository says that it is stale.
   */
  private void resume() throws IOException {
    long before = position.count();
    progress.note("going on from the last run, after record " + before);
    try {
      if (!position.token().isEmpty()) {
        follow(repository.ask(LIST_RECORDS, TOKEN, position.token()));
      }
      fillGaps();
      endList();
    } catch (OaiFailure e) {
      if (!e.isRefusal() && position.count() > before) {
        throw e;
      }
      progress.note(e.getMessage() + "; starting the list again");
    }
  }

  private void list() throws IOException {
    long farthest = 0;
    int fruitless = 0;
    while (true) {
      OaiResponse first = firstPage(LIST_RECORDS);
      position = position.beginList(timeOf(first));
      disturbed = false;
      try {
        follow(first);
        break;
      } catch (OaiFailure e) {
        fruitless = position.count() > farthest ? 0 : fruitless + 1;
        farthest = Math.max(farthest, position.count());
        if (!e.isRefusal() || fruitless >= MOST_FRUITLESS_STARTS) {
          throw e;
        }
        // Lists need not be in order of date, so no later starting point is safe.
        progress.note(e.getMessage() + "; starting the list again");
      }
    }
    if (position.count() == 0 && position.from().isEmpty()) {
      progress.note(
          "the repository has no records"
              + (feed.set().isEmpty() ? "" : " in the set " + feed.set()));
    }
    if (disturbed) {
      fillGapsIfAble();
    }
    endList();
  }

  /** Saves this page and all that follow it. */
  private void follow(OaiResponse first) throws IOException {
    Set<String> tokens = new HashSet<>();
    OaiResponse page = first;
    while (true) {
      String token = page.value(TOKEN);
      boolean isRepeated = !token.isEmpty() && !tokens.add(token);
      boolean hasNews = save(page);
      if (isRepeated && !hasNews) {
        throw OaiFailure.refusal("the list at " + feed.url() + " goes round in a circle", "");
      }
      // Where one token serves for every page, a request that is tried again skips a page.
      disturbed |= isRepeated || (page.listSize() > 0 && page.listSize() != first.listSize());
      disturbed |=
          token.isEmpty()
              && (position.count() < first.listSize()
                  || (position.count() > 0 && page.has("error")));
      progress.reached("harvesting", position.count(), first.listSize());
      if (token.isEmpty()) {
        return;
      }
      page = repository.ask(LIST_RECORDS, TOKEN, token);
    }
  }

  /** Says whether the page had anything that this list had not given before. */
  private boolean save(OaiResponse page) throws IOException {
    if (position.count() == 0 && position.from().isEmpty()) {
      reader.requireMarc(page.entries(), feed);
    }
    Map<String, HarvestedItem> items = new LinkedHashMap<>();
    boolean hasNews = false;
    long place = position.count();
    for (OaiResponse.Entry entry : page.entries()) {
      Optional<HarvestedItem> earlier =
          Optional.ofNullable(items.get(entry.identifier()))
              .or(() -> journal.item(entry.identifier()));
      disturbed |= earlier.filter(known -> known.listing().equals(position.listing())).isPresent();
      hasNews |= earlier.filter(known -> isCurrent(known, entry)).isEmpty();
      items.put(entry.identifier(), itemOf(entry, place++, earlier));
    }
    position = position.afterPage(page.entries().size(), page.value(TOKEN));
    journal.save(items.values().stream(), feed, position);
    return hasNews;
  }

  /**
   * Many tokens are only an offset, so a change at the source shifts the list and a record falls
   * between two pages. The headers, which are quick to list, show which records have not come.
   */
  private void fillGaps() throws IOException {
    long checked = 0;
    Set<List<String>> pages = new HashSet<>();
    OaiResponse page = firstPage("ListIdentifiers");
    while (true) {
      List<HarvestedItem> missed = new ArrayList<>();
      for (OaiResponse.Entry header : page.entries()) {
        progress.reached("looking for missed records", checked++, page.listSize());
        Optional<HarvestedItem> known = journal.item(header.identifier());
        if (known.filter(item -> isCurrent(item, header)).isEmpty()) {
          missed.add(
              itemOf(
                  header.deleted() ? header : getRecord(header.identifier()),
                  position.count() + checked,
                  known));
        }
      }
      if (!missed.isEmpty()) {
        journal.save(missed.stream(), feed, position);
      }
      String token = page.value(TOKEN);
      if (token.isEmpty()) {
        return;
      }
      if (!pages.add(List.of(token, page.value("identifier")))) {
        throw OaiFailure.refusal("the list at " + feed.url() + " goes round in a circle", "");
      }
      page = repository.ask("ListIdentifiers", TOKEN, token);
    }
  }

  private void fillGapsIfAble() throws IOException {
    try {
      fillGaps();
    } catch (OaiFailure e) {
      if (!e.isRefusal() || position.replacing()) {
        throw e;
      }
      progress.note(
          "the list changed while it was read, and could not be checked for gaps ("
              + e.getMessage()
              + "); --replace would fill any");
    }
  }

  private void endList() throws IOException {
    String listing = position.listing();
    Stream<HarvestedItem> vanished =
        position.replacing() && position.from().isEmpty() && position.count() > 0
            ? journal
                .living()
                .filter(item -> !item.listing().equals(listing))
                .map(HarvestedItem::vanished)
            : Stream.empty();
    position = position.endList();
    journal.save(vanished, feed, position);
  }

  private OaiResponse firstPage(String verb) throws OaiFailure {
    return repository.ask(
        verb, PREFIX, feed.prefix(), "set", feed.set(), "from", feed.lowerBound(position.from()));
  }

  private OaiResponse.Entry getRecord(String identifier) throws OaiFailure {
    try {
      return repository
          .ask("GetRecord", "identifier", identifier, PREFIX, feed.prefix())
          .entries()
          .stream()
          .filter(entry -> entry.identifier().equals(identifier))
          .findFirst()
          .orElseThrow(
              () ->
                  OaiFailure.refusal(
                      "GetRecord at " + feed.url() + " did not give " + identifier, ""));
    } catch (OaiFailure e) {
      if (e.code().equals("idDoesNotExist")) {
        return new OaiResponse.Entry(identifier, "", true, "");
      }
      throw e;
    }
  }

  private boolean isCurrent(HarvestedItem known, OaiResponse.Entry header) {
    return known.listing().equals(position.listing())
        && known.datestamp().equals(header.datestamp())
        && (known.deleted() || !header.deleted());
  }

  private HarvestedItem itemOf(
      OaiResponse.Entry entry, long place, Optional<HarvestedItem> earlier) {
    return HarvestedItem.of(entry, reader.read(entry), position, place, earlier);
  }

  /** By the repository's clock, since ours may differ. Empty if it does not say. */
  private String timeOf(OaiResponse response) {
    try {
      return OffsetDateTime.parse(response.value("responseDate"))
          .toInstant()
          .truncatedTo(ChronoUnit.SECONDS)
          .toString();
    } catch (DateTimeParseException e) {
      progress.note(
          "the repository gives no valid responseDate, so the next harvest must ask for these records again");
      return "";
    }
  }
}
