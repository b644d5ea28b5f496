@import colophon.desk.view.CaseView
@import colophon.web.view.PageFrame
@param PageFrame frame
@param CaseView.RecordLine line
@param boolean open
<details class="record" open="${open}">
  <summary><bdi>${line.title()}</bdi> <span class="note">${line.details()}</span></summary>
  <ul class="marc">
    @for(String field : line.fields())
      <li>${field}</li>
    @endfor
  </ul>
  <p>@template.part.value(frame, line.link())</p>
</details>
