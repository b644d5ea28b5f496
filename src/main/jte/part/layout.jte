@import colophon.web.view.PageFrame
@import gg.jte.Content
@param PageFrame frame
@param String title
@param Content content
@param Content head = null
@param boolean searchBox = true
<!DOCTYPE html>
<html lang="${frame.language()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>@if(!title.isEmpty())${title} – @endif${frame.site().title()}</title>
  <link rel="icon" href="${frame.asset("icon.svg")}" type="image/svg+xml">
  <link rel="stylesheet" href="${frame.asset("site.css")}">
  <script src="${frame.asset("site.js")}" defer></script>
  ${head}
</head>
<body>
<a class="skip" href="#main">${frame.say("nav.skip")}</a>
<header class="masthead">
  <div class="frame">
    <a class="brand" href="${frame.link("")}">${frame.site().title()}</a>
    @if(searchBox)
      @template.part.searchBox(frame = frame)
    @endif
    <nav aria-label="${frame.say("nav")}">
      <a href="${frame.link("browse")}">${frame.say("nav.browse")}</a>
      <a href="${frame.link("sparql")}">SPARQL</a>
      <a href="${frame.link("quality")}">${frame.say("nav.quality")}</a>
      @if(frame.isCataloguer())
        <a href="${frame.link("review")}">${frame.say("desk")}</a>
      @endif
      !{var other = frame.otherLanguage();}
      <a href="${other.href()}" lang="${other.language()}" hreflang="${other.language()}" rel="nofollow">${other.text()}</a>
    </nav>
  </div>
</header>
<main id="main" class="frame">
${content}
</main>
<footer class="colophon">
  <div class="frame">
    @if(frame.site().publisher().isPresent())
      <span>${frame.site().publisher().get()}</span>
    @endif
    @if(frame.site().licence().isPresent())
      <a href="${frame.site().licence().get()}" rel="license">${frame.say("footer.licence")}</a>
    @endif
    @if(frame.site().contact().isPresent())
      <a href="mailto:${frame.site().contact().get()}">${frame.say("footer.contact")}</a>
    @endif
    @if(frame.hasDesk())
      <a href="${frame.link("review")}" rel="nofollow">${frame.say("desk.footer")}</a>
    @endif
    <span>${frame.say("footer.model")}</span>
  </div>
</footer>
</body>
</html>
