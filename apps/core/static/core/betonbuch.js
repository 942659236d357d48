// Pages work without scripts. This only asks before a deletion, and spares a double submission and a search for the first error.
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

// A link to a folded part of the page unfolds it.
function unfold(hash) {
  const part = document.getElementById(hash.slice(1));
  if (part instanceof HTMLDetailsElement) part.open = true;
}
document.addEventListener("click", (event) => unfold(event.target.closest("a[href^='#']")?.hash ?? ""));
unfold(location.hash);
