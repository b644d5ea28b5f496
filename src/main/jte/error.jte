@import colophon.web.view.PageFrame
@param PageFrame frame
@param String heading
@param String advice
@param int status
@param String message
@template.part.layout(frame = frame, title = heading, content = @`
  <div class="heading">
    <p class="kind">${frame.say("error", status)}</p>
    <h1>${heading}</h1>
  </div>
  <p>${advice}</p>
  <pre class="report">${message}</pre>
  <ul class="links">
    <li><a href="${frame.link("")}">${frame.say("error.home")}</a></li>
    <li><a href="${frame.link("browse")}">${frame.say("search.browse")}</a></li>
  </ul>
`)
