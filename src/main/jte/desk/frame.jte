@import colophon.desk.view.DeskFrame
@import colophon.web.view.PageFrame
@import gg.jte.Content
@import java.util.List
@param PageFrame frame
@param DeskFrame desk
@param String title
@param Content content
@template.part.layout(frame = frame, title = title, head = @`
  <link rel="stylesheet" href="${frame.asset("desk.css")}">
  <script src="${frame.asset("desk.js")}" defer></script>
`, content = @`
  <nav class="desk-bar" aria-label="${frame.say("desk")}">
    @for(String section : List.of("cases", "decisions", "load"))
      <a href="${frame.link(section.equals("cases") ? "review" : "review/" + section)}" aria-current="${section.equals(desk.section()) ? "page" : null}">${frame.say("desk." + section)}</a>
    @endfor
    <form method="post" action="${frame.link("review/sign-out")}">
      @template.desk.hidden(desk, "")
      <button class="button">${frame.say("desk.signOut")}</button>
    </form>
  </nav>
  @if(desk.notice().isPresent())
    !{var notice = desk.notice().get();}
    <div id="notice" class="notice ${notice.isRefusal() ? "refusal" : "success"}" role="${notice.isRefusal() ? "alert" : "status"}">
      <p>${notice.text()}</p>
      @if(!notice.decision().isEmpty())
        <form method="post" action="${frame.link("review/undo")}">
          @template.desk.hidden(desk, desk.back())
          <button class="button" name="decision" value="${notice.decision()}" data-key="u">${frame.say("decisions.undo")}</button>
        </form>
      @endif
    </div>
  @endif
  ${content}
`)
