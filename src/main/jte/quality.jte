@import colophon.web.view.PageFrame
@import colophon.web.view.Section
@import java.util.List
@param PageFrame frame
@param String summary
@param String spreadsheet
@param List<Section> sections
@template.part.layout(frame = frame, title = frame.say("quality.heading"), content = @`
  <div class="heading">
    <h1>${frame.say("quality.heading")}</h1>
    <p class="remark">${summary}</p>
    @if(!sections.isEmpty())
      <p class="remark"><a href="${spreadsheet}" download>${frame.say("quality.download")}</a></p>
    @endif
  </div>
  <section>
    <h2>${frame.say("try.heading")}</h2>
    <p class="remark">${frame.say("try.intro")}</p>
    <form class="fields" method="post" enctype="multipart/form-data" action="${frame.link("validate")}"
      data-report="report" data-waiting="${frame.say("try.waiting")}">
      <label>${frame.say("try.file")} <input type="file" name="file" required></label>
      <label>${frame.say("try.dialect")}
        <select name="dialect">
          <option value="marc21">MARC 21</option>
          <option value="hunmarc">HUNMARC</option>
        </select>
      </label>
      <button>${frame.say("try.submit")}</button>
    </form>
    <pre id="report" class="report" role="status"></pre>
  </section>
  <div class="rules">
    @template.part.sections(frame, sections)
  </div>
`)
