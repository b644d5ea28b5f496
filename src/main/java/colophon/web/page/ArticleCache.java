package colophon.web.page;

import colophon.store.Snapshot;
import colophon.web.context.PageLink;
import colophon.web.context.PageSubject;
import colophon.web.view.Article;
import java.time.Instant;
import java.util.function.Supplier;
import org.apache.jena.atlas.lib.Cache;
import org.apache.jena.atlas.lib.CacheFactory;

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

  private record Commit(long position, Instant time, Cache<Address, Content> pages) {}

  private volatile Commit newest = new Commit(-1, Instant.MIN, CacheFactory.createNullCache());

  /** Only the resource's own page is kept, and no list or other view of it. */
  Content get(PageSubject subject, Supplier<Content> maker) {
    PageLink here = subject.visit.here();
    if (!here.without("iri").parameters().isEmpty()) {
      return maker.get();
    }
    Snapshot snapshot = subject.lookup.snapshot();
    Commit commit = newest;
    if (commit.position() != snapshot.position() || !commit.time().equals(snapshot.modified())) {
      commit =
          new Commit(snapshot.position(), snapshot.modified(), CacheFactory.createCache(PAGES));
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
