// A truck against a wall: the twin of apps/rulebooks. tests/site_screen/cases holds both to the same answers.
// A finding is [verdict, text].
import { amount, say } from "./page.js";

const strength = (name) => parseInt(name.slice(1), 10);
const softness = (name, rules) => rules.consistencies.indexOf(name);
const given = (value) => value !== null && value !== undefined && value !== "";

/** The stiffest and the softest class that a flow can count as. */
export function classesOfFlow(flow, rules) {
  const ranges = Object.entries(rules.flow_ranges_mm);
  const stiffest = ranges.findLast(([, [low]]) => low <= flow)[0];
  return [stiffest, ranges.find(([, [, high]]) => flow <= high)?.[0] ?? "F6"];
}

function admits({ stiffest_consistency: stiffest, softest_consistency: softest }, name, rules) {
  const own = softness(name, rules);
  return softness(stiffest || name, rules) <= own && own <= softness(softest || name, rules);
}

function range({ stiffest_consistency: stiffest, softest_consistency: softest }) {
  if (stiffest && softest) return stiffest === softest ? stiffest : `${stiffest}–${softest}`;
  return stiffest ? `≥ ${stiffest}` : `≤ ${softest}`;
}

function* shortfalls(mix, asked, rules) {
  const short = (what, found, required) => say("short", { what: say(what), found, required });
  if (strength(mix.concrete_class) < strength(asked.concrete_class)) {
    yield short("strength", mix.concrete_class, `≥ ${asked.concrete_class}`);
  }
  if (!admits(asked, mix.consistency, rules)) yield short("consistency", mix.consistency, range(asked));
  if (asked.max_grain_mm && +mix.max_grain_mm > +asked.max_grain_mm) {
    yield short("grain", amount(mix.max_grain_mm, "mm"), `≤ ${amount(asked.max_grain_mm, "mm")}`);
  }
  const [content, least] = [mix.fibre_content_kg_per_m3, asked.fibre_content_kg_per_m3];
  if (least && mix.fibre_shape && +content < +least) {
    yield short("fibre_content", amount(content, "kg/m³"), `≥ ${amount(least, "kg/m³")}`);
  }
}

function* breaches(mix, rules) {
  if (!mix.fibre_shape) return yield say("no_fibres");
  // A state that the phone kept from release 0.1.0 lacks these two, until its next contact.
  const { fibre_least_class: weakest = mix.concrete_class, fibre_softest_consistency: softest = mix.consistency } = rules;
  if (strength(mix.concrete_class) < strength(weakest)) yield say("approval_strength", { least: weakest });
  if (softness(mix.consistency, rules) > softness(softest, rules)) yield say("approval_consistency", { softest });
  const [least, most] = rules.fibre_contents_kg_per_m3[mix.fibre_shape];
  const content = +mix.fibre_content_kg_per_m3;
  if (content < least || content > most) yield say("approval_fibres", { least, most: amount(most, "kg/m³") });
}

function* ofMix(mix, wall, rules) {
  const found = [
    ...(wall.requirement ? shortfalls(mix, wall.requirement, rules) : []),
    ...(wall.needs_fibres ? breaches(mix, rules) : []),
  ];
  yield* found.map((text) => ["fail", text]);
  if (!wall.requirement) yield ["open", say("no_requirement")];
}

function* faults(receipt, wall, rules) {
  const [coldest, warmest] = rules.temperatures_c;
  const temperature = receipt.temperature_c;
  if (receipt.consistency_look === "bad") yield say("bad_consistency");
  if (receipt.fibres_look === "bad") yield say("bad_fibres");
  if (+receipt.water_added_l) yield say("water", { water: amount(receipt.water_added_l, "l") });
  if (given(temperature) && (+temperature < coldest || +temperature > warmest)) {
    yield say("temperature", { found: amount(temperature, "°C"), least: coldest, most: amount(warmest, "°C") });
  }
  if (wall.needs_fibres && receipt.fibres_added) yield say("fibres_added");
  if (wall.needs_fibres && !receipt.ticket.agitator) yield say("no_agitator");
}

function* ofFlow({ flow_mm: flow, ticket: { mix } }, { requirement }, rules) {
  if (!flow) return;
  const classes = [...new Set(classesOfFlow(+flow, rules))];
  const values = { flow: amount(flow, "mm"), found: classes.join("/") };
  if (requirement && !classes.some((name) => admits(requirement, name, rules))) {
    yield ["fail", say("flow_fails", { ...values, required: range(requirement) })];
  } else if (values.found !== mix.consistency && mix.consistency !== "SCC") {
    yield ["warning", say("flow_differs", { ...values, mix: mix.consistency })];
  }
}

function* lapses(receipt, wall, rules) {
  const { ticket } = receipt;
  if (ticket.withdrawn) yield ["open", say("ticket_withdrawn")];
  if (wall.needs_fibres && !(receipt.consistency_look || receipt.flow_mm)) yield ["open", say("consistency_unchecked")];
  if (wall.needs_fibres && !receipt.fibres_look) yield ["open", say("fibres_unchecked")];
  if (receipt.admixture_added) yield ["warning", say("admixture")];
  const lastSeen = receipt.discharged_at || receipt.discharge_started_at || receipt.arrived_at;
  const [age, most] = [Date.parse(lastSeen) - Date.parse(ticket.loaded_at), rules.discharge_min[ticket.agitator]];
  if (age > most * 60_000) yield ["warning", say("age", { age: Math.ceil(age / 60_000), most })];
  if (Date.parse(receipt.arrived_at) < Date.parse(ticket.loaded_at) - rules.clock_tolerance_s * 1000) yield ["open", say("loaded_later")];
}

export const findings = (receipt, wall, rules) => [
  ...ofMix(receipt.ticket.mix, wall, rules),
  ...[...faults(receipt, wall, rules)].map((text) => ["fail", text]),
  ...ofFlow(receipt, wall, rules),
  ...lapses(receipt, wall, rules),
];
