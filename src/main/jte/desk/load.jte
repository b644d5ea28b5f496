@import colophon.desk.view.DeskFrame
@import colophon.desk.view.LoadView
@import colophon.web.view.PageFrame
@import java.util.List
@import java.util.Optional
@param PageFrame frame
@param DeskFrame desk
@param List<String> sources
@param String source
@param Optional<LoadView> load
@template.desk.frame(frame = frame, desk = desk, title = frame.say("desk.load"), content = @`
  <div class="heading">
    <h1>${frame.say("desk.load")}</h1>
    <p class="remark">${frame.say("load.intro")}</p>
  </div>
  @if(load.isPresent())
    @template.desk.outcome(frame, desk, load.get())
  @endif
  @if(load.isEmpty() || load.get().upload().isEmpty())
    <section>
      <h2>${frame.say("load.choose")}</h2>
      <form method="post" enctype="multipart/form-data" action="${frame.link("review/upload")}">
        <input type="hidden" name="form" value="${desk.formToken()}">
        <div class="fields">
          <label>${frame.say("try.file")} <input type="file" name="file" required></label>
          <label>${frame.say("column.source")} <input name="source" value="${source}" list="sources" size="14" required></label>
          <datalist id="sources">
            @for(String name : sources)
              <option value="${name}"></option>
            @endfor
          </datalist>
          <label>${frame.say("try.dialect")}
            <select name="dialect">
              <option value="">${frame.say("load.detected")}</option>
              <option value="hunmarc">HUNMARC</option>
              <option value="unimarc">UNIMARC</option>
            </select>
          </label>
        </div>
        <p><label><input type="checkbox" name="replace" value="true"> ${frame.say("load.replace")}</label></p>
        <button class="button same">${frame.say("load.try")}</button>
      </form>
    </section>
  @endif
`)
