@import colophon.web.view.PageFrame
@param PageFrame frame
@param String back
@param String complaint
@template.part.layout(frame = frame, title = frame.say("desk"), head = @`
  <link rel="stylesheet" href="${frame.asset("desk.css")}">
`, content = @`
  <div class="heading">
    <h1>${frame.say("desk")}</h1>
    <p class="remark">${frame.say("desk.intro")}</p>
  </div>
  @if(!complaint.isEmpty())
    <div class="notice refusal" role="alert"><p>${complaint}</p></div>
  @endif
  <form class="fields" method="post" action="${frame.link("review/sign-in")}">
    <input type="hidden" name="back" value="${back}">
    <label>${frame.say("desk.token")} <input type="password" name="token" autocomplete="current-password" required autofocus></label>
    <button>${frame.say("desk.signIn")}</button>
  </form>
`)
