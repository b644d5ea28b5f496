package colophon.web.view;

/** A query that the workbench offers. */
public record ExampleQuery(String title, String query) {}
