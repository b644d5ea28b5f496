package colophon.web.page;

import colophon.store.Primary;
import colophon.store.Snapshot;
import colophon.web.context.PageLink;
import colophon.web.context.PageSubject;
import colophon.web.view.Article;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.atlas.lib.Cache;
import org.apache.jena.atlas.lib.CacheFactory;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what the pages of resources show until the next write, so that the most published works,
 * which readers ask for most, are summed up once. Any thread may use it.
 */
public final class ArticleCache {
  private static final int PAGES = 300;

  /** An article with its JSON-LD. */
  record Content(Article article, String embedded) {}

  /** The links of a page begin as its address does, so that is part of the key. */
  private record Address(String link, String language) {}

  /** A replica may be sent the same commit again, with or without its source records. */
  private record State(long position, Instant time, Optional<Primary> primary) {}

  private record Commit(@Nullable State state, Cache<Address, Content> pages) {}

  private volatile Commit newest = new Commit(null, CacheFactory.createNullCache());

  /** Only the resource's own page is kept, and no list or other view of it. */
  Content get(PageSubject subject, Supplier<Content> maker) {
    PageLink here = subject.visit.here();
    if (!here.without("iri").parameters().isEmpty()) {
      return maker.get();
    }
    Snapshot snapshot = subject.lookup.snapshot();
    Commit commit = newest;
    State state = new State(snapshot.position(), snapshot.modified(), snapshot.primary());
    if (!state.equals(commit.state())) {
      commit = new Commit(state, CacheFactory.createCache(PAGES));
      newest = commit;
    }
    Address address = new Address(here.link(), subject.visit.language());
    Content content = commit.pages().getIfPresent(address);
    if (content == null) {
      content = maker.get();
      commit.pages().put(address, content);
    }
    return content;
  }
}
