// What a page fetches by itself, a live result or a pour's guidance, must not stay in sight once it cannot be renewed.

/** The notice for one of the causes that base.html words. */
function noAnswer(cause) {
  const notice = document.getElementById("no-answer").content.firstElementChild.cloneNode(true);
  notice.querySelectorAll(`[data-when]:not([data-when=${cause}])`).forEach((part) => part.remove());
  return notice;
}

(() => {
  const PATIENCE_MS = 15_000;
  const isPoll = ({ requestConfig }) => requestConfig.elt.matches("[hx-trigger^=every]");

  document.addEventListener("htmx:configRequest", ({ detail }) => {
    // A file may take longer to send.
    if (!detail.elt.querySelector("input[type=file]")) detail.timeout = PATIENCE_MS;
  });

  // From the first keystroke, the result is that of other inputs.
  document.addEventListener("input", ({ target }) => {
    const source = target.closest("[hx-post][hx-trigger^=input]");
    if (!source) return;
    document.querySelector(source.getAttribute("hx-target")).ariaBusy = "true";
    document.querySelector("[data-until-typing]")?.remove();
  });

  document.addEventListener("htmx:beforeRequest", ({ detail }) => {
    if (!isPoll(detail)) detail.target.ariaBusy = "true";
  });

  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (!detail.successful) return;
    detail.target.ariaBusy = null;
    if (isPoll(detail)) document.querySelector("main > .no-answer.poll")?.remove();
  });

  function failed({ detail }) {
    const notice = noAnswer([401, 403].includes(detail.xhr.status) ? "signed-out" : "failed");
    const again = notice.querySelector("button");
    if (isPoll(detail)) {
      again?.remove();
      notice.classList.add("poll");
      if (!document.querySelector("main > .no-answer.poll")) document.querySelector("main").prepend(notice);
      return;
    }
    // No event sends for a part of a page: it is fetched as the page loads.
    const { target, type } = detail.requestConfig.triggeringEvent ?? { target: detail.elt, type: "again" };
    again?.addEventListener("click", () => target.dispatchEvent(new Event(type, { bubbles: true, cancelable: true })));
    detail.target.replaceChildren(notice);
    detail.target.ariaBusy = null;
  }
  for (const name of ["sendError", "responseError", "timeout"]) document.addEventListener(`htmx:${name}`, failed);

  window.addEventListener("online", () => document.querySelector(".no-answer button")?.click());
})();
