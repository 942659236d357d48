// Chooses the first crack on a curve, by pointer or keys. The choice goes into the field `first_crack_mm`, which can
// also be typed. A picker's `data-scale` lists its curve's points as [deflection, x, y], in the drawing's units.
(() => {
  const STEP_MM = 0.001;
  const STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 };
  const [MM, X, Y] = [0, 1, 2];

  const field = () => document.querySelector("[name=first_crack_mm]");
  const pickerOf = (event) => event.target.closest?.(".picker");
  const pointsOf = (picker) => (picker.points ??= JSON.parse(picker.dataset.scale));

  // The point of the curve at which one of its coordinates has this value, or the nearer end.
  function pointAt(points, coordinate, value) {
    const next = points.findIndex((point) => point[coordinate] >= value);
    if (next <= 0) return points.at(next);
    const [from, to] = [points[next - 1], points[next]];
    const share = (value - from[coordinate]) / (to[coordinate] - from[coordinate]);
    return from.map((start, place) => start + share * (to[place] - start));
  }

  // While the field is empty, the crack is where the page says that it was found.
  function deflectionOn(picker) {
    picker.found ??= Number(picker.getAttribute("aria-valuenow"));
    const typed = field().value.trim();
    return typed ? Number(typed.replace(",", ".")) : picker.found;
  }

  // Four places, as three can be taken for a group of thousands.
  function written(mm) {
    const text = mm.toFixed(Math.abs(mm) < 1 ? 3 : 4);
    return document.documentElement.lang === "de" ? text.replace(".", ",") : text;
  }

  function mark(picker) {
    const [points, mm] = [pointsOf(picker), deflectionOn(picker)];
    const [least, most] = [points[0][MM], points.at(-1)[MM]];
    picker.querySelector(".mark")?.remove();
    if (!(least <= mm && mm <= most)) return;
    const told = { valuemin: least, valuemax: most, valuenow: mm, valuetext: `${written(mm)} mm` };
    for (const [name, value] of Object.entries(told)) picker.setAttribute(`aria-${name}`, value);
    const [, x, y] = pointAt(points, MM, mm);
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("class", "mark");
    path.setAttribute("d", `M${x} ${y + 6}a6 6 0 1 1 .01 0V${Math.max(y + 6, ...points.map((point) => point[Y]))}`);
    picker.querySelector("svg").append(path);
  }

  const markAll = () => document.querySelectorAll(".picker").forEach(mark);
  const tell = (what) => field().dispatchEvent(new Event(what, { bubbles: true }));

  function choose(picker, coordinate, value) {
    field().value = written(pointAt(pointsOf(picker), coordinate, value)[MM]);
    tell("input");
  }

  function follow(picker, event) {
    const toDrawing = picker.querySelector("svg").getScreenCTM().inverse();
    choose(picker, X, new DOMPoint(event.clientX, event.clientY).matrixTransform(toDrawing).x);
  }

  // The drag that is under way. It goes by id, as an answer from the server may replace the picker meanwhile.
  let drag = null;

  document.addEventListener("pointerdown", (event) => {
    const picker = pickerOf(event);
    if (!picker || event.button !== 0) return;
    drag = { id: picker.id, before: field().value };
    follow(picker, event);
  });

  document.addEventListener("pointermove", (event) => {
    const picker = drag && document.getElementById(drag.id);
    if (picker) follow(picker, event);
  });

  document.addEventListener("pointerup", () => {
    if (drag) tell("change");
    drag = null;
  });

  // The finger scrolled the page instead.
  document.addEventListener("pointercancel", () => {
    if (!drag) return;
    field().value = drag.before;
    drag = null;
    tell("input");
  });

  document.addEventListener("keydown", (event) => {
    const picker = pickerOf(event);
    if (!picker || !(event.key in STEPS) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const mm = deflectionOn(picker);
    choose(picker, MM, (Number.isNaN(mm) ? picker.found : mm) + STEPS[event.key] * STEP_MM * (event.shiftKey ? 10 : 1));
  });

  document.addEventListener("keyup", (event) => pickerOf(event) && event.key in STEPS && tell("change"));
  document.addEventListener("input", markAll);
  document.addEventListener("htmx:afterSettle", markAll);
  markAll();
})();
