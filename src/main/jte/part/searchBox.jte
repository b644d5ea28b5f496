@import colophon.web.view.PageFrame
@param PageFrame frame
<form class="search-box" role="search" action="${frame.link("search")}">
  <label class="unseen" for="q">${frame.say("search.label")}</label>
  <input id="q" name="q" type="search" value="${frame.query()}" placeholder="${frame.say("search.placeholder")}"
    autocomplete="off" data-suggest="${frame.link("search/suggest")}" data-suggestions="${frame.say("search.suggestions")}">
  <button>${frame.say("search")}</button>
</form>
