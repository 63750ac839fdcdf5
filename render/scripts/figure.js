// The rainbow boxes with their controls, the search and the details panel.
import { data, nameOf, partnersOf, unpackFigure } from "./data.js";
import { boxDetails, idleDetails, listDetails, nodeDetails } from "./details.js";
import { counted, onClick, one } from "./dom.js";
import { savePicture, saveText } from "./downloads.js";
import { change, now, pick, watch } from "./selection.js";
import { Sheet } from "./sheet.js";

const LARGEST_FIT = 1.35;
const SMALLEST_LEGIBLE = 0.7;

/** @param {string} text Without case and accents. */
function fold(text) {
  const bare = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  /** @type {Record<string, string>} */
  const plain = { ø: "o", ł: "l", đ: "d", ß: "ss", æ: "ae", œ: "oe", ı: "i", ς: "σ", "’": "'" };
  return bare.replace(/./gu, (letter) => plain[letter] ?? letter).trim();
}

/** @param {(figure: import("./data.js").Figure) => void} onFigure Hears of each one shown. */
export function startFigure(onFigure) {
  const frame = one("#rainbow", HTMLElement);
  const panel = one("#details", HTMLElement);
  const search = one("#search", HTMLInputElement);
  const level = document.querySelector("#level");
  const colour = document.querySelector("#colour");
  const folded = data.nodes.map((_, node) => fold(nameOf(node)));
  /** @type {Sheet | undefined} */
  let sheet;
  /** @type {import("./sheet.js").Aim} */
  let aim = null;
  /** @type {number | null} Null while the figure fits the width. */
  let scale = null;
  let wanted = "";

  const matches = () =>
    [...folded.keys()].filter((node) => folded[node].includes(fold(search.value)));
  const fitting = () => Math.min((frame.clientWidth - 1) / (sheet?.width ?? 1), LARGEST_FIT);

  function refresh() {
    if (!sheet) return;
    const { figure } = sheet;
    const { state, nodes } = now();
    const searching = !aim && fold(search.value) !== "";
    let subject = state.side === "nodes" ? [...state.chosen] : state.chosen.size ? [...nodes] : [];
    if (aim) subject = "node" in aim ? [aim.node] : figure.boxes[aim.box].members;
    else if (searching) subject = matches();
    const aimed = new Set(subject);
    const single = subject.length === 1 && !searching;
    /** @param {import("./data.js").Box} own */
    const within = (own) => own.members.every((node) => aimed.has(node));
    const box = searching
      ? -1
      : figure.boxes.findIndex((b) => b.members.length === aimed.size && within(b));
    sheet.light({
      aimed,
      near: new Set(single ? partnersOf(subject[0]) : []),
      lit: (own, at) => {
        const shared = own.members.filter((node) => aimed.has(node)).length;
        return box >= 0 ? at === box : shared >= (single || searching ? 1 : 2);
      },
      box,
      gone: state.goneNodes,
    });
    const many = counted(subject.length, data.noun);
    /** @type {HTMLElement[]} */
    let content = idleDetails(figure);
    if (searching) content = listDetails(`${many} found`, subject);
    else if (single) content = nodeDetails(subject[0], figure);
    else if (box >= 0) content = boxDetails(figure.boxes[box], figure);
    else if (subject.length) content = listDetails(`${many} selected`, subject);
    // Left alone if it says the same, since a click in it may be under way.
    if (panel.textContent !== content.map((part) => part.textContent).join(""))
      panel.replaceChildren(...content);
    if (!aim && subject.length) sheet.reveal(subject[0]);
  }

  /** @param {number | null} next */
  function zoom(next) {
    const across = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const down = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    scale = next && Math.min(Math.max(next, fitting() / 2), 4);
    sheet?.zoom(scale ?? fitting());
    frame.scrollLeft = across * frame.scrollWidth - frame.clientWidth / 2;
    frame.scrollTop = down * frame.scrollHeight - frame.clientHeight / 2;
  }

  /** @param {import("./data.js").Figure} figure */
  function show(figure) {
    const first = !sheet;
    aim = null;
    sheet = new Sheet(
      figure,
      (next) => {
        if (JSON.stringify(next) === JSON.stringify(aim)) return;
        aim = next;
        refresh();
      },
      (at, keys) =>
        pick("nodes", !at ? [] : "node" in at ? [at.node] : figure.boxes[at.box].members, keys),
    );
    frame.replaceChildren(sheet.element);
    const legend = one("#legend", HTMLElement);
    legend.replaceChildren(sheet.legend);
    legend.hidden = false;
    document.body.classList.add("ready");
    zoom(first && fitting() < SMALLEST_LEGIBLE ? SMALLEST_LEGIBLE : scale);
    frame.scrollTop = frame.scrollHeight; // The large boxes lie at the foot.
    frame.dataset.shown = wanted;
    refresh();
    onFigure(figure);
  }

  let chosenBefore = now().state.chosen;
  watch(({ state }) => {
    if (state.chosen !== chosenBefore) search.value = "";
    chosenBefore = state.chosen;
    if (level instanceof HTMLInputElement) {
      level.valueAsNumber = state.level;
      level.ariaValueText = one("#threshold", HTMLElement).textContent =
        `t = ${data.levels[state.level]}`;
    }
    if (colour instanceof HTMLSelectElement) colour.selectedIndex = state.colour;
    const key = `${data.levels[state.level]} ${data.colours[state.colour]}`;
    if (key === wanted) return refresh();
    wanted = key;
    unpackFigure(state.level, state.colour).then((figure) => key === wanted && show(figure));
  });

  if (level instanceof HTMLInputElement)
    level.oninput = () => change({ level: level.valueAsNumber });
  if (colour instanceof HTMLSelectElement)
    colour.onchange = () => change({ colour: colour.selectedIndex });
  search.oninput = () => {
    aim = null;
    refresh();
  };
  search.onkeydown = (event) => {
    if (event.key === "Enter" && fold(search.value)) pick("nodes", matches(), event);
  };
  onClick("#zoom-in", () => zoom((scale ?? fitting()) * 1.5));
  onClick("#zoom-out", () => zoom((scale ?? fitting()) / 1.5));
  onClick("#fit", () => zoom(null));
  onClick("#save-svg", () => sheet && saveText("rainbow.svg", sheet.figure.svg, "image/svg+xml"));
  onClick(
    "#save-png",
    () => sheet && savePicture("rainbow.png", sheet.figure.svg, sheet.width, sheet.height),
  );
  addEventListener("resize", () => sheet?.zoom(scale ?? fitting()));
}
