@import colophon.desk.view.CaseView
@import colophon.desk.view.DeskFrame
@import colophon.web.view.Block
@import colophon.web.view.PageFrame
@import colophon.web.view.TextValue
@import java.util.List
@param PageFrame frame
@param DeskFrame desk
@param List<TextValue> tabs
@param List<CaseView> cases
@param int focus
@param int waiting
@param List<Block> pager
@template.desk.frame(frame = frame, desk = desk, title = frame.say("desk.cases"), content = @`
  <div class="heading">
    <h1>${frame.say("desk.cases")}</h1>
    <p class="remark">${frame.say("cases.intro")} <span class="keys" hidden>${frame.say("cases.keys")}</span></p>
  </div>
  @template.part.values(frame, tabs, "tabs")
  @if(waiting > 0)
    <p class="remark">${frame.say("cases.waiting", waiting)} <a href="${frame.link(desk.back())}">${frame.say("cases.goOn")}</a></p>
  @elseif(cases.isEmpty())
    <p class="remark">${frame.say("cases.none")}</p>
  @endif
  @for(int number = 0; number < cases.size(); number++)
    !{var view = cases.get(number);}
    <article class="case" tabindex="-1" aria-labelledby="case-${number}" aria-describedby="${number == focus && desk.notice().isPresent() ? "notice" : null}" autofocus="${number == focus}">
      <h2 id="case-${number}">${view.question()} <span class="note">${view.summary()}</span></h2>
      @template.desk.sides(frame, view)
      <div class="points">
        @template.desk.points(frame.say("case.for"), "pros", view.pros())
        @template.desk.points(frame.say("case.against"), "cons", view.cons())
      </div>
      <form class="answers" method="post" action="${frame.link("review/answer")}">
        @template.desk.hidden(desk, desk.back() + (desk.back().contains("?") ? "&" : "?") + "at=" + number)
        @for(var field : view.fields().entrySet())
          <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
        @endfor
        @for(String answer : List.of("same", "different", "later"))
          !{String key = answer.substring(0, 1);}
          <button class="button ${answer}" name="answer" value="${answer}" data-key="${key}" aria-keyshortcuts="${key}">${frame.say("answer." + answer)} <kbd class="keys" aria-hidden="true" hidden>${key}</kbd></button>
        @endfor
      </form>
    </article>
  @endfor
  @template.part.blocks(frame, pager)
`)
