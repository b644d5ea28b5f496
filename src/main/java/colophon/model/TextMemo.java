package colophon.model;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what a function made of recent short texts. A catalogue repeats its publishers, places
 * and terms thousands of times, and each costs several patterns to read.
 *
 * <p>The function must depend on the text alone, and its results must be immutable. A new text
 * overwrites whichever has its slot, so the size is fixed. Threads share a memo without a lock,
 * since an entry is immutable and a lost one is only worked out again.
 */
public final class TextMemo<T> {
  private static final int SLOTS = 1 << 11;
  private static final int LONGEST_TEXT = 200;

  private record Entry<T>(String text, int hash, T result) {}

  private final Function<String, T> function;

  @SuppressWarnings("unchecked") // Java cannot make an array of a generic type.
  private final @Nullable Entry<T>[] entries = (Entry<T>[]) new Entry<?>[SLOTS];

  public TextMemo(Function<String, T> function) {
    this.function = function;
  }

  /** What the function gives for the text. */
  public T of(String text) {
    if (text.length() > LONGEST_TEXT) {
      return function.apply(text);
    }
    int hash = text.hashCode();
    int slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
    Entry<T> entry = entries[slot];
    if (entry == null || entry.hash() != hash || !entry.text().equals(text)) {
      entry = new Entry<>(text, hash, function.apply(text));
      entries[slot] = entry;
    }
    return entry.result();
  }
}
