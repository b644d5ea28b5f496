package colophon.cluster.key;

import colophon.model.Mention;

/** What a record says that a text is. It tells a play from the novel of the same title. */
public enum LiteraryForm {
  PLAY,
  NOVEL,
  STORIES,
  /** Coded as fiction and no more, which catalogues also do to plays and poems. */
  FICTION,
  /** A play that its record also codes as fiction. */
  PLAY_CODED_AS_FICTION;

  public boolean isOf(Mention mention) {
    return Observation.FORM.in(mention).equals(name());
  }
}
