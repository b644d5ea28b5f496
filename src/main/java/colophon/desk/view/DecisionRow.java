package colophon.desk.view;

import colophon.web.view.TextValue;

/**
 * A line of the list of decisions.
 *
 * @param time as xsd:dateTime; empty if the overrule was not made at the desk
 */
public record DecisionRow(
    String id, String time, String readableTime, String answer, TextValue one, TextValue other) {}
