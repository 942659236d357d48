// A number that can be read in two ways has a question beside its field, with a button for each answer.
(() => {
  function withdraw(question) {
    const control = question.closest(".field").querySelector("input");
    control.classList.remove("is-invalid");
    control.removeAttribute("aria-invalid");
    question.closest(".field-error").remove();
    return control;
  }

  document.addEventListener("click", ({ target }) => {
    if (!target.matches(".question button")) return;
    const control = withdraw(target.closest(".question"));
    control.value = target.value;
    control.focus();
    control.dispatchEvent(new Event("input", { bubbles: true }));
  });

  // Its answers were made for the old text, and would undo what is typed now.
  document.addEventListener("input", ({ target }) => {
    const question = target.closest(".field")?.querySelector(".question");
    if (question) withdraw(question);
  });

  // A live result brings its questions along, so that they stand at their fields before the form is sent.
  function place() {
    for (const template of document.querySelectorAll("template[data-question-for]")) {
      const control = document.getElementById("form").elements[template.dataset.questionFor];
      const field = control.closest(".field");
      if (field.querySelector(".question")) continue;
      const error = Object.assign(document.createElement("div"), { className: "field-error", id: `${control.id}_error` });
      error.append(template.content.cloneNode(true));
      field.querySelector(".field-error")?.remove();
      (control.closest(".input-group") ?? control).after(error);
      control.classList.add("is-invalid");
      control.setAttribute("aria-invalid", "true");
      control.setAttribute("aria-describedby", error.id);
    }
  }
  document.addEventListener("htmx:afterSwap", ({ detail }) => {
    // An earlier answer may have come after the text had changed again.
    detail.requestConfig.elt.querySelectorAll(".question").forEach(withdraw);
    place();
  });
  place();
})();
