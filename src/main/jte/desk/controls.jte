@import colophon.http.Exchange
@import colophon.web.view.PageFrame
@param PageFrame frame
@param String iri
@if(frame.isCataloguer() && iri.matches(".*/(work|expression|manifestation|agent|place|timespan|concept)/[0-9a-z]{16}"))
  !{String tools = frame.link("review/entity?iri=" + Exchange.encode(iri));}
  <h2>${frame.say("desk")}</h2>
  <ul>
    <li><a href="${tools}#merge">${frame.say("entity.merge")}</a></li>
    <li><a href="${tools}#records">${frame.say("entity.takeOut")}</a></li>
  </ul>
@endif
