"use strict";

/**
 * Lets a cataloguer work through the cases by single keys. They act only while a case has the
 * focus, so typing elsewhere on the page answers nothing.
 */
function answerByKeys(cases) {
  document.querySelectorAll(".keys").forEach((hint) => (hint.hidden = false));
  const moveTo = (next) => {
    next?.focus({ preventScroll: true });
    next?.scrollIntoView({ block: "nearest" });
  };
  cases.forEach((current, number) =>
    current.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) {
        return;
      }
      const key = event.key.toLowerCase();
      if (key === "j" || key === "k") {
        moveTo(cases[number + (key === "j" ? 1 : -1)]);
      } else {
        const buttons = [...current.querySelectorAll("[data-key]"), ...document.querySelectorAll("#notice [data-key]")];
        buttons.find((button) => button.dataset.key === key)?.click();
      }
    }),
  );
  const answered = cases.find((each) => each.hasAttribute("autofocus"));
  if (answered) {
    moveTo(answered);
  } else {
    cases[0].focus({ preventScroll: true });
  }
}

/** A second key or click, while the first is on its way, would answer the same case again. */
function sendOnlyOnce() {
  let sent = false;
  addEventListener("pageshow", () => (sent = false));
  addEventListener("submit", (event) => {
    if (event.target.method === "post") {
      if (sent) {
        event.preventDefault();
      }
      sent = true;
      // The user may stop the request, and must then be able to try again.
      setTimeout(() => (sent = false), 3000);
    }
  });
}

const listedCases = [...document.querySelectorAll("article.case")];
if (listedCases.length > 0) {
  answerByKeys(listedCases);
}
sendOnlyOnce();
