package colophon.store.group;

import colophon.cluster.vote.Ballot;
import colophon.cluster.vote.GroupingInput;
import colophon.cluster.vote.Question;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.Thing;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes mentions and the other things of a description. Equal ones give equal bytes. */
public final class ThingCodec {
  private static final int MENTION = 0;
  private static final int FIXED = 1;
  private static final int NOMEN = 2;

  private ThingCodec() {}

  private static void write(Thing thing, BlobEncoder out) {
    if (thing instanceof Mention mention) {
      writeMention(mention, out.number(MENTION));
    } else if (thing instanceof Thing.Fixed fixed) {
      out.number(FIXED).text(fixed.path());
    } else if (thing instanceof Thing.Nomen nomen) {
      out.number(NOMEN).number(nomen.owner().index()).text(nomen.id());
    }
  }

  private static Thing read(BlobDecoder in) {
    return switch (in.count()) {
      case MENTION -> readMention(in);
      case FIXED -> new Thing.Fixed(in.text());
      default -> new Thing.Nomen(new Ref(in.count()), in.text());
    };
  }

  public static void write(GroupingInput input, BlobEncoder out) {
    out.number(input.things().size());
    input.things().forEach(thing -> write(thing, out));
    out.number(input.ballots().size());
    for (Ballot ballot : input.ballots()) {
      out.number(ballot.thing()).text(ballot.question().name()).text(ballot.answer());
      out.number(ballot.answerThing() + 1L)
          .number(ballot.weight())
          .number(ballot.statements().size());
      ballot.statements().forEach(out::number);
      out.number(ballot.dependent() + 1L);
    }
  }

  public static GroupingInput readInput(BlobDecoder in) {
    return new GroupingInput(
        in.list(() -> read(in)),
        in.list(
            () ->
                new Ballot(
                    in.count(),
                    Question.valueOf(in.text()),
                    in.text(),
                    in.count() - 1,
                    in.count(),
                    in.list(in::count),
                    in.count() - 1)));
  }

  static void writeMention(Mention mention, BlobEncoder out) {
    out.text(mention.kind().name()).number(mention.keys().size());
    for (Key key : mention.keys()) {
      Ref scope = key.scope();
      out.text(key.role().name())
          .text(key.text())
          .text(key.id())
          .number(scope == null ? 0 : scope.index() + 1);
    }
    out.number(mention.traits().size());
    new TreeMap<>(mention.traits()).forEach((name, value) -> out.text(name).text(value));
    out.flag(mention.established())
        .number(mention.rank())
        .text(mention.label())
        .text(mention.accessPoint());
  }

  static Mention readMention(BlobDecoder in) {
    Kind kind = Kind.valueOf(in.text());
    List<Key> keys =
        in.list(
            () -> new Key(Key.Role.valueOf(in.text()), in.text(), in.text(), scope(in.count())));
    Map<String, String> traits = new HashMap<>();
    for (int i = in.count(); i > 0; i--) {
      traits.put(in.text(), in.text());
    }
    return new Mention(kind, keys, traits, in.flag(), in.count(), in.text(), in.text());
  }

  private static @Nullable Ref scope(int stored) {
    return stored == 0 ? null : new Ref(stored - 1);
  }
}
