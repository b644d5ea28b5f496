@import colophon.desk.view.DeskFrame
@import colophon.desk.view.LoadView
@import colophon.web.view.PageFrame
@param PageFrame frame
@param DeskFrame desk
@param LoadView load
<section id="outcome">
  <h2>${load.heading()}</h2>
  <ul class="figures">
    @for(LoadView.Figure figure : load.figures())
      <li><b>${figure.count()}</b> ${figure.name()}</li>
    @endfor
  </ul>
  @if(!load.upload().isEmpty())
    <form class="answers" method="post" action="${frame.link("review/commit")}">
      @template.desk.hidden(desk, desk.back())
      <input type="hidden" name="upload" value="${load.upload()}">
      <button class="button same">${frame.say("load.commit")}</button>
      <button class="button" name="discard" value="true">${frame.say("load.discard")}</button>
    </form>
  @endif
  @if(!load.problems().isEmpty())
    <h3>${frame.say("load.problems", load.problemCount())}</h3>
    <p><a href="${frame.link("review/problems")}" download>${frame.say("quality.download")}</a></p>
    <ul class="entries">
      @for(LoadView.ProblemRow problem : load.problems())
        <li><span class="kind">${problem.severity()}</span> <div>@template.part.value(frame, problem.place()) <p class="details">${problem.message()}</p></div></li>
      @endfor
    </ul>
    @if(load.problemCount() > load.problems().size())
      <p class="remark">${frame.say("load.more")}</p>
    @endif
  @endif
  @if(!load.changes().isEmpty())
    <h3>${frame.say("load.changes")}</h3>
    <ul class="entries">
      @for(LoadView.ChangeRow change : load.changes())
        <li>
          <span class="kind">${change.what()}</span>
          <div>
            @template.part.value(frame, change.record())
            <ul class="marc">@for(String field : change.going())<li><del>− ${field}</del></li>@endfor@for(String field : change.coming())<li><ins>+ ${field}</ins></li>@endfor</ul>
          </div>
        </li>
      @endfor
    </ul>
    @if(load.hasMoreChanges())
      <p class="remark">${frame.say("load.more")}</p>
    @endif
  @endif
</section>
