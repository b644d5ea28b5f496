package colophon.desk;

import colophon.desk.view.DeskFrame;
import colophon.http.HttpError;
import colophon.review.Decision;
import colophon.review.DecisionRefused;
import colophon.review.Review;
import colophon.store.WriteRefused;
import colophon.validate.ValidationReports;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.function.Supplier;

/** Takes the forms that make and undo decisions. */
final class DecisionForms {
  private final Review review;

  DecisionForms(Review review) {
    this.review = review;
  }

  void answer(DeskRequest request) throws IOException {
    Decision.Answer answer =
        Decision.Answer.withKey(request.parameter("answer"))
            .orElseThrow(() -> HttpError.badRequest(request.say("desk.badAnswer")));
    String part = request.parameter("part");
    run(
        request,
        () ->
            done(
                request,
                "done." + answer.key(),
                part.isEmpty()
                    ? review.answer(request.iri("a"), request.iri("b"), answer)
                    : review.answer(request.iri("entity"), part, answer)));
  }

  void takeOut(DeskRequest request) throws IOException {
    run(
        request,
        () ->
            done(
                request,
                "done.takeOut",
                review.takeOut(request.iri("record"), request.iri("entity"))));
  }

  void undo(DeskRequest request) throws IOException {
    run(
        request,
        () -> {
          review.undo(request.parameter("decision"));
          return new DeskFrame.Notice(request.say("done.undo"), false, "");
        });
  }

  private static DeskFrame.Notice done(DeskRequest request, String message, Decision decision) {
    return new DeskFrame.Notice(
        request.say(message, decision.heading(), decision.otherHeading()), false, decision.id());
  }

  private static void run(DeskRequest request, Supplier<DeskFrame.Notice> action)
      throws IOException {
    DeskFrame.Notice notice;
    try {
      notice = action.get();
    } catch (DecisionRefused refused) {
      notice = new DeskFrame.Notice(request.say("refused." + refused.why()), true, "");
    } catch (WriteRefused refused) {
      String reason =
          refused.violations().stream()
              .map(it -> ValidationReports.message(it, request.page().language()))
              .findFirst()
              .orElse(String.valueOf(refused.getMessage()));
      notice = new DeskFrame.Notice(request.say("refused.rule", reason), true, "");
    }
    if (request.hasCookie()) {
      request.goTo(DeskRequest.ownPage(request.parameter("back")), notice);
    } else if (notice.isRefusal()) {
      throw new HttpError(409, notice.text());
    } else {
      ObjectNode json = JsonNodeFactory.instance.objectNode();
      json.put("message", notice.text()).put("decision", notice.decision());
      request.exchange().send(CasesPage.JSON, json.toString());
    }
  }
}
