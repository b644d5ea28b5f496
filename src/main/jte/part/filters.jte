@import colophon.web.view.Block
@import colophon.web.view.PageFrame
@param PageFrame frame
@param Block.Filters filters
<form class="fields filters" action="${filters.action()}" aria-label="${frame.say("editions.narrow")}">
  @for(var kept : filters.kept().entrySet())
    <input type="hidden" name="${kept.getKey()}" value="${kept.getValue()}">
  @endfor
  @for(Block.Choice choice : filters.choices())
    <label>${choice.label()}
      <select name="${choice.name()}">
        <option value="">${frame.say("editions.any")}</option>
        @for(Block.Option option : choice.options())
          <option value="${option.value()}" selected="${option.chosen()}">${option.text()}</option>
        @endfor
      </select>
    </label>
  @endfor
  <button>${frame.say("editions.narrow")}</button>
</form>
