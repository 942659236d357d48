// Pages work without scripts. These only spare the user mistakes and steps.

// Ask before a deletion, and drop a double submission.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) return event.preventDefault();
  if (form.dataset.sent) event.preventDefault();
  form.dataset.sent = "yes";
  setTimeout(() => delete form.dataset.sent, 4000);
});

window.addEventListener("pageshow", () => {
  document.querySelectorAll("form[data-sent]").forEach((form) => delete form.dataset.sent);
  document.querySelector("[aria-invalid=true]")?.focus();
});

// A link that is there to be copied is selected whole.
document.addEventListener("focusin", ({ target }) => target.matches("input[readonly]") && target.select());

// Paper cannot be unfolded.
window.addEventListener("beforeprint", () => document.querySelectorAll("details.stage").forEach((part) => (part.open = true)));

// A link to a folded part of the page unfolds it.
function unfold(hash) {
  const part = document.getElementById(hash.slice(1));
  if (part instanceof HTMLDetailsElement) part.open = true;
}
document.addEventListener("click", (event) => unfold(event.target.closest("a[href^='#']")?.hash ?? ""));
unfold(location.hash);
