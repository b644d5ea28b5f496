package colophon.web.view;

import java.util.List;

/**
 * A line of an A-Z index.
 *
 * @param wording what stands after a heading that is not used, such as "see"; else empty
 * @param targets the headings to use instead, all together if there are several
 */
public record IndexLine(TextValue heading, String wording, List<TextValue> targets) {}
