@import colophon.web.view.PageFrame
@import colophon.web.view.TextValue
@param PageFrame frame
@param TextValue value
!{String language = value.language().isEmpty() ? null : value.language();}
@if(value.href().isEmpty())
  <bdi lang="${language}">${value.text()}</bdi>
@else
  <a href="${value.href()}" lang="${language}" dir="auto">${value.text()}</a>
@endif
@if(!value.note().isEmpty())
  <span class="note">${value.note()}</span>
@endif
@if(!value.why().isEmpty())
  <a class="derived" href="${value.why()}" rel="nofollow" title="${frame.say("why.heading")}">${frame.say("why.mark")}</a>
@endif
