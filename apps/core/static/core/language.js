// The language switch keeps what was typed. The server draws a page's main form anew, with its rows and files, and
// rewrites its numbers. Small forms, such as a list's filters, are carried over in this tab's storage.
(() => {
  const KEY = "typed-before-language";
  const here = location.pathname + location.search;
  const forms = () => [...document.querySelectorAll("main form")];
  const isTyped = (control) => control.name && control.matches("select, textarea, input:not([type=hidden], [type=password], [type=file])");
  const stateOf = (control) => (["checkbox", "radio"].includes(control.type) ? control.checked : control.value);

  /** The controls that differ from how the page came, each with its place in the form. */
  function changesIn(form) {
    const fresh = form.cloneNode(true);
    HTMLFormElement.prototype.reset.call(fresh);
    return [...form.elements]
      .map((control, place) => ({ control, place }))
      .filter(({ control, place }) => control.files?.length || (isTyped(control) && stateOf(control) !== stateOf(fresh.elements[place])));
  }

  function mustBeRedrawn(form) {
    const marker = form.method === "post" && form.querySelector("[name=typed_in]");
    return marker && ("filled" in marker.dataset || changesIn(form).length > 0);
  }

  document.getElementById("language")?.addEventListener("submit", async (event) => {
    const main = forms().find(mustBeRedrawn);
    const small = forms().flatMap((form, index) =>
      (form === main ? [] : changesIn(form))
        .filter(({ control }) => isTyped(control))
        .map(({ control, place }) => [index, place, control.name, stateOf(control)]),
    );
    if (!main && !small.length) return;
    event.preventDefault();
    try {
      await fetch(event.target.action, { method: "POST", body: new FormData(event.target, event.submitter), redirect: "manual" });
    } catch {
      document.querySelector("main > .no-answer:not(.poll)")?.remove();
      return document.querySelector("main").prepend(noAnswer("language"));
    }
    if (small.length) sessionStorage.setItem(KEY, JSON.stringify({ here, small }));
    if (!main) return location.reload();
    main.append(Object.assign(document.createElement("input"), { type: "hidden", name: "redraw", value: "language" }));
    // The button with the id "submit" hides the form's own method.
    HTMLFormElement.prototype.submit.call(main);
    main.lastChild.remove();
  });

  const carried = JSON.parse(sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  for (const [index, place, name, state] of carried?.here === here ? carried.small : []) {
    const control = forms()[index]?.elements[place];
    if (control?.name === name) control[typeof state === "boolean" ? "checked" : "value"] = state;
  }
})();
