// Makes a form's rows work like a sheet: cells pasted from a spreadsheet fill them, and the arrow keys move between them.
// A row's fields are named "list.N.field". The server takes as many rows as are sent.
(() => {
  const NAME = /^(.+)\.(\d+)\.[^.]+$/;

  const cellsOf = (row) =>
    [...row.querySelectorAll("input[type=text]")].filter((input) => !input.closest("details:not([open])"));

  function placeOf(input) {
    const row = input.closest?.(".form-row");
    const list = row && input.type === "text" && NAME.exec(input.name)?.[1];
    if (!list) return null;
    const rows = [...input.form.querySelectorAll(".form-row")].filter(
      (other) => NAME.exec(other.querySelector("[name]").name)?.[1] === list,
    );
    const columns = cellsOf(row).map((cell) => cell.name.split(".").pop());
    const cell = (down, column) => input.form.elements[`${list}.${down}.${column}`];
    return { list, rows, cell, down: rows.indexOf(row), columns: columns.slice(cellsOf(row).indexOf(input)) };
  }

  function addRow({ list, rows }) {
    const last = rows.at(-1);
    const row = last.cloneNode(true);
    row.querySelectorAll(".field-error, .kept, .replaced").forEach((part) => part.remove());
    for (const part of row.querySelectorAll("*")) {
      for (const name of ["name", "id", "for", "aria-describedby"].filter((one) => part.hasAttribute(one))) {
        part.setAttribute(name, part.getAttribute(name).replaceAll(`${list}.${rows.length - 1}.`, `${list}.${rows.length}.`));
      }
      part.classList.remove("is-invalid");
      part.removeAttribute("aria-invalid");
      if (part.type === "checkbox") part.checked = false;
      else if (part.matches("input")) part.value = "";
      else if (part.matches("select")) part.selectedIndex = 0;
    }
    const legend = row.querySelector("legend");
    legend.textContent = legend.textContent.replace(/\d+/, rows.length + 1);
    last.after(row);
    rows.push(row);
  }

  document.addEventListener("paste", (event) => {
    const place = placeOf(event.target);
    const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
    if (!place || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const lines = text.split(/\r\n|\r|\n/).map((line) => line.split("\t"));
    const { most, tooLarge } = place.rows[0].dataset;
    if (place.down + lines.length > most || lines.some((line) => line.length > place.columns.length)) return alert(tooLarge);
    while (place.rows.length < place.down + lines.length) addRow(place);
    lines.forEach((line, down) =>
      line.forEach((value, across) => (place.cell(place.down + down, place.columns[across]).value = value.trim())),
    );
    event.target.dispatchEvent(new Event("input", { bubbles: true }));
  });

  document.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const place = step && placeOf(event.target);
    if (!place) return;
    event.preventDefault();
    const down = place.down + step;
    if (down === place.rows.length && down < place.rows[0].dataset.most && event.target.value) addRow(place);
    place.cell(down, place.columns[0])?.focus();
  });
})();
