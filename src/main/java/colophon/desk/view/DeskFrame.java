package colophon.desk.view;

import java.util.Optional;

/**
 * What every page of the desk has around its content.
 *
 * @param formToken goes into each form, and proves that the form came from this desk
 * @param back the path of this page, to which a form leads back
 * @param notice what the last form did
 */
public record DeskFrame(String formToken, String back, String section, Optional<Notice> notice) {
  /**
   * A message that is shown once.
   *
   * @param decision the id of a decision to offer for undoing, or empty
   */
  public record Notice(String text, boolean isRefusal, String decision) {}
}
