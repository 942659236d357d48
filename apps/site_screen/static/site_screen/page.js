// What the server put into the page, and how to write on it. Text only ever becomes a text node.
export const { user, words, state: firstState } = JSON.parse(document.getElementById("start").textContent);
export const language = document.documentElement.lang;

export const say = (key, values = {}) => words[key].replace(/%\((\w+)\)[sd]/g, (_, name) => values[name]);

export function amount(value, unit = "", places = null) {
  const digits = { minimumFractionDigits: places ?? 0, maximumFractionDigits: places ?? 3, useGrouping: false };
  const written = Number(value).toLocaleString(language, digits);
  return unit ? `${written}\u00a0${unit}` : written;
}

export const metres = (cm, unit = "m") => amount(cm / 100, unit, 2);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export const button = (text, onclick, className = "") => element("button", { type: "button", onclick, className }, text);

const SIGNS = { pass: "✓", fail: "✗", open: "?", warning: "⚠" };
export const line = ([verdict, text]) => element("p", { className: `line ${verdict}` }, `${SIGNS[verdict]} ${text}`);

/** Leaves what has not changed alone, so that no button vanishes under a finger and no alert is read out twice. */
export function show(parent, children) {
  const same = (child, index) => child.isEqualNode(parent.children[index]);
  if (children.length !== parent.children.length || !children.every(same)) parent.replaceChildren(...children);
}

/** Resolves to the value of the choice made, or to undefined. `choices` are [text, value]. */
export function ask(text, choices) {
  const dialog = document.getElementById("question");
  dialog.querySelector("p").textContent = text;
  return new Promise((resolve) => {
    const choose = (value) => () => {
      resolve(value);
      dialog.close();
    };
    const offered = choices.map(([label, value]) => button(label, choose(value)));
    dialog.querySelector("div").replaceChildren(button(say("back"), choose(), "primary"), ...offered);
    dialog.onclose = () => dialog.open || resolve();
    dialog.showModal();
  });
}
