// Puts YASGUI in the place of the plain form, if the build has it.
"use strict";

const container = document.getElementById("editor");
const plain = document.getElementById("plain");
const examples = document.getElementById("examples");
const share = document.getElementById("share");
const explain = document.getElementById("explain");
const plan = document.getElementById("plan");
const QUERY = plain.query.labels[0].textContent;
const MOST_COMPLETIONS = 40;

const linkTo = (query) => `${plain.action}#${new URLSearchParams({ query })}`;
const sharedQuery = () => new URLSearchParams(location.hash.slice(1)).get("query");
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Finds terms by their labels: "appel" and "lrmer:appel" both offer lrmer:R13. */
function labelCompleter(vocabulary) {
  const labels = new Map(vocabulary.terms.map((term) => [term.name, term.label]));
  const searchable = (term) => fold(`${term.name} ${term.label} ${term.english}`).replace(/\s/g, "");
  return {
    name: "labels",
    bulk: false,
    autoShow: true,
    isValidCompletionPosition(yasqe) {
      const token = yasqe.getCompleteToken();
      const declaring = /^\s*PREFIX/i.test(yasqe.getLine(yasqe.getCursor().line));
      const word = yasqe.state.askedForTerm ? /^[\p{L}\d:_-]+$/u : /^[\w-]+:[\p{L}\d_-]*$/u;
      return !declaring && !["comment", "string"].includes(token.type) && word.test(token.string);
    },
    get(yasqe, token) {
      const colon = token.string.indexOf(":") + 1;
      const words = fold(token.string.slice(colon)).split(/[_-]/);
      return vocabulary.terms
        .filter((term) => term.name.startsWith(token.string.slice(0, colon)))
        .filter((term) => words.every((word) => searchable(term).includes(word)))
        .sort((one, other) => (other.name === token.string) - (one.name === token.string)
          || one.label.length - other.label.length)
        .slice(0, MOST_COMPLETIONS)
        .map((term) => term.name);
    },
    postprocessHints: (yasqe, hints) =>
      hints.map((hint) => ({ ...hint, displayText: `${labels.get(hint.text)} – ${hint.text}` })),
  };
}

/** YASGUI's own completers of classes and properties would ask a service on the internet. */
function setUpCompletion(vocabulary) {
  const declarations = Object.entries(vocabulary.prefixes).map(([name, iri]) => `${name}: <${iri}>`);
  Object.assign(Yasqe.Autocompleters.prefixes, { get: () => declarations, persistenceId: null });
  Yasqe.registerAutocompleter(labelCompleter(vocabulary));
  Yasqe.defaults.autocompleters = ["variables", "prefixes", "labels"];
  Yasqe.defaults.extraKeys["Ctrl-Space"] = (yasqe) => {
    yasqe.state.askedForTerm = true;
    yasqe.autocomplete();
    yasqe.state.askedForTerm = false;
  };
}

/** Keeps result links on this host, and supplies what screen readers miss in YASGUI's markup. */
function tidy() {
  for (const link of container.querySelectorAll(".yasr a.iri:not([data-iri])")) {
    link.dataset.iri = link.getAttribute("href") ?? "";
    link.href = `${container.dataset.lookup}?${new URLSearchParams({ iri: link.dataset.iri })}`;
  }
  for (const input of container.querySelectorAll(".CodeMirror textarea:not([aria-label])")) {
    input.ariaLabel = QUERY;
  }
  for (const select of container.querySelectorAll(".tableSizer:not([aria-label])")) {
    select.ariaLabel = select.parentElement.firstChild.textContent;
  }
  // A list of tabs may hold only tabs.
  container.querySelectorAll(".tabsList button.addTab").forEach((add) => add.closest(".tabsList").after(add));
}

/** Shows the query's plan, or else the server's reason for having none. */
async function showPlan(query) {
  const body = new URLSearchParams({ query, explain: true });
  plan.textContent = "…";
  plan.hidden = false;
  plan.textContent = await fetch(plain.action, { method: "POST", body, headers: { Accept: "text/plain" } })
    .then((response) => response.text())
    .catch((failure) => failure.message);
  plan.focus();
}

async function startEditor() {
  const vocabulary = await (await fetch(container.dataset.vocabulary)).json();
  setUpCompletion(vocabulary);
  Yasqe.defaults.value = plain.query.value;
  const yasgui = new Yasgui(container, {
    autofocus: false,
    tabName: QUERY,
    requestConfig: { endpoint: plain.action },
    yasr: { prefixes: vocabulary.prefixes },
    endpointCatalogueOptions: { getData: () => [] },
    // A link may choose the query, but not where it is sent.
    populateFromUrl: false,
    persistenceId: `colophon ${plain.action}`,
  });
  plain.hidden = true;
  explain.hidden = false;
  explain.addEventListener("click", () => showPlan(yasgui.getTab().getQuery()));
  yasgui.on("query", () => (plan.hidden = true));
  new MutationObserver(tidy).observe(container, { childList: true, subtree: true });
  tidy();
  return {
    query: () => yasgui.getTab().getQuery(),
    open(query, name) {
      const known = Object.values(yasgui._tabs).find((tab) => tab.getQuery() === query);
      const tab = known ?? yasgui.addTab(true, { name, yasqe: { value: query } });
      yasgui.selectTabId(tab.getId());
      tab.query().catch(() => {});
    },
  };
}

async function start() {
  const textArea = { query: () => plain.query.value, open: (query) => (plain.query.value = query) };
  const editor = window.Yasgui ? await startEditor() : textArea;
  const openShared = () => sharedQuery() && editor.open(sharedQuery(), QUERY);
  examples.addEventListener("submit", (event) => {
    event.preventDefault();
    const example = examples.example.selectedOptions[0];
    editor.open(example.dataset.query, example.text.slice(0, 30));
  });
  for (const event of ["focus", "pointerenter", "pointerdown", "click"]) {
    share.addEventListener(event, () => (share.href = linkTo(editor.query())));
  }
  share.hidden = false;
  addEventListener("hashchange", openShared);
  openShared();
}

start();
