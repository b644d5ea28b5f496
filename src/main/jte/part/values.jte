@import colophon.web.view.PageFrame
@import colophon.web.view.TextValue
@import java.util.List
@param PageFrame frame
@param List<TextValue> values
@param String style
@if(!values.isEmpty())
  <ul class="${style}">
    @for(TextValue value : values)
      <li>@template.part.value(frame, value)</li>
    @endfor
  </ul>
@endif
